// What `info` says about how a model is put together: its bodies, and its tree of instances.
#pragma once

#include "app/commands/reports.hpp"

#include <carreau/measure.hpp>

namespace carreau::app {

/// The JSON's `bodies`, and a line that names the first few.
Report bodyReport(const Model& model);

/// The JSON's `tree`, whose root is the file, and an indented line for each node. Unless `measures` is null,
/// each node has them.
Report treeReport(const std::string& file, const Model& model, const AssemblyMeasures* measures);

/// The start of that tree in brief, as indented lines.
std::vector<std::string> treeOutline(const Model& model);

}  // namespace carreau::app

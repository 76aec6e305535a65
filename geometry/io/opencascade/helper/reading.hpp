// What the STEP, IGES and BREP readers share: a child process to read in, and the wording of failures.
#pragma once

#include "geometry/io/opencascade/helper/session.hpp"

#include <carreau/io.hpp>

#include <Interface_Check.hxx>
#include <TDocStd_Document.hxx>

#include <functional>

namespace carreau::cad {

/// Turns a file's bytes into the text that Open CASCADE wants.
using Prepare = std::function<std::string(std::string)>;
using Translate = std::function<ReadResult(const std::string&, const Session&)>;

/// Puts the file's name before every message. Both steps throw InvalidArgument for a file that they cannot
/// use. `translate` runs in a child process, since Open CASCADE crashes or loops on some damaged files.
ReadResult readCadFile(const std::filesystem::path& path, const ReadOptions& options, const Prepare& prepare,
                       const Translate& translate, std::optional<std::string> content = std::nullopt);

Handle(TDocStd_Document) newDocument();

/// Throws if there are faults and nothing else; otherwise they become a warning.
void addSplineFaults(const Warnings& faults, ReadResult& result);

/// Throws unless the model has a part; `otherwise` is the cause if no face failed.
void requireGeometry(const ReadResult& result, const std::string& otherwise);

/// The first failure in a check, or nothing.
std::string firstFailure(const Handle(Interface_Check) & check);

}  // namespace carreau::cad

// What the readers have in common.
#pragma once

#include "geometry/io/cad/session.hpp"

#include <carreau/io.hpp>

#include <Interface_Check.hxx>
#include <TDocStd_Document.hxx>

#include <functional>

namespace carreau::cad {

/// Runs `read` in a Session on the file's bytes, and puts the file's name before every message.
/// `read` throws InvalidArgument for a file that it cannot use.
ReadResult readInSession(const std::filesystem::path& path, const ReadOptions& options,
                         const std::function<ReadResult(std::string, const Session&)>& read);

Handle(TDocStd_Document) newDocument();

/// Throws unless the model has a part; `otherwise` is the cause if no face failed.
void requireGeometry(const ReadResult& result, const std::string& otherwise);

/// The first failure in a check, or nothing.
std::string firstFailure(const Handle(Interface_Check) & check);

}  // namespace carreau::cad

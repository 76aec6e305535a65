// What the STEP, IGES and BREP readers share: a document to read into, and the wording of failures.
#pragma once

#include "geometry/io/opencascade/helper/session.hpp"

#include <carreau/io.hpp>

#include <Interface_Check.hxx>
#include <TDocStd_Document.hxx>

namespace carreau::cad {

Handle(TDocStd_Document) newDocument();

/// Throws if there are faults and nothing else; otherwise they become a warning.
void addSplineFaults(const Warnings& faults, ReadResult& result);

/// Throws unless the model has a part; `otherwise` is the cause if no face failed.
void requireGeometry(const ReadResult& result, const std::string& otherwise);

/// The first failure in a check, or nothing.
std::string firstFailure(const Handle(Interface_Check) & check);

}  // namespace carreau::cad

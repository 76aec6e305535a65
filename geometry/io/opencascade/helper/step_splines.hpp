// Checks the B-splines of a parsed STEP file, so that a fault can be named by its record.
#pragma once

#include <carreau/io.hpp>

#include <StepData_StepModel.hxx>

namespace carreau::cad {

/// A message for each B-spline whose knots or weights are impossible.
Warnings checkStepSplines(const StepData_StepModel& model);

}  // namespace carreau::cad

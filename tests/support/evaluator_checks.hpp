// What every back end must pass. Each check runs both algorithms, in float and in double.
#pragma once

#include <carreau/evaluator.hpp>

namespace carreau::test {

/// On RandomSplines with these seeds, points agree with the reference evaluator within 1e-12 (1e-5 in
/// float) of the coordinates' magnitude, and derivatives within as much of the largest that such a net
/// allows.
void expectCurvesMatchReference(const Evaluator& evaluator, unsigned firstSeed, unsigned lastSeed, int order);
/// The same for surfaces, scattered and on a grid, with normals.
void expectSurfacesMatchReference(const Evaluator& evaluator, unsigned firstSeed, unsigned lastSeed,
                                  int order);

/// Normals match closed forms at the poles of spheres, the apex of a cone, and collapsed edges and corners.
void expectRightNormalsAtSingularPoints(const Evaluator& evaluator);

}  // namespace carreau::test

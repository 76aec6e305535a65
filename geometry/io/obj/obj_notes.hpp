// What OBJ has no statement for is kept in comments, which other readers pass over. docs/formats.md has the
// format.
#pragma once

#include <carreau/model.hpp>

#include <array>
#include <string_view>

namespace carreau {

inline constexpr std::string_view kObjNote = "#carreau ";
inline constexpr int kObjNotesVersion = 1;
inline constexpr std::string_view kObjMillimetres = "# Lengths are in millimetres.";

/// In the order of SurfaceKind and of CurveKind.
inline constexpr std::array<std::string_view, 6> kObjSurfaceKinds{"spline", "plane",  "cylinder",
                                                                  "cone",   "sphere", "torus"};
inline constexpr std::array<std::string_view, 3> kObjCurveKinds{"spline", "line", "circle"};

/// The largest distance between any two trims of the same edge, at a few of its parameters.
double widestJoin(const Part& part);

/// Makes the part's edges, for trims whose `edge` is only a number that those which meet share. A trim that
/// is further than `gap` from its edge gets one of its own. Returns how many did.
std::size_t restoreEdges(Part& part, double gap);

}  // namespace carreau

// Closes the flat, open ends of surfaces with trimmed planes, and orients the resulting shells outward.
#include "geometry/construct/frame.hpp"
#include "geometry/construct/outward.hpp"
#include "geometry/measure/face_integrals.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/loop_roles.hpp"
#include "geometry/spline/curve_family.hpp"

#include <carreau/edit.hpp>

namespace carreau {
namespace {

/// A flat, open end of a wall, running as the wall's border does with the wall on its left.
struct Rim {
  std::size_t wall;
  Curve curve;
};

/// The rims in one plane.
struct Opening {
  planar::Frame frame;
  std::vector<Rim> rims;
};

/// Closed borders, and those from pole to pole, which a line closes.
std::vector<Curve> openEnds(const Surface& wall, double near) {
  const auto isPole = [&](Direction along, bool atEnd) {
    return boxOf(borderOf(wall, along, atEnd).points()).diagonal() <= near;
  };
  std::vector<Curve> ends;
  for (const Direction along : {Direction::U, Direction::V}) {
    const Direction across = otherDirection(along);
    if (isClosed(wall, across) || !(isClosed(wall, along) || (isPole(across, false) && isPole(across, true))))
      continue;
    for (const bool atEnd : {false, true})
      if (!isPole(along, atEnd)) ends.push_back(borderOf(wall, along, atEnd));
  }
  return ends;
}

void addRim(const Rim& rim, double near, std::vector<Opening>& openings) {
  for (Opening& opening : openings)
    if (opening.frame.holds(rim.curve.points(), near)) return opening.rims.push_back(rim);
  if (const std::optional<planar::Frame> frame = planeOf(rim.curve.points(), near))
    openings.push_back({*frame, {rim}});
}

Face capFace(const Opening& opening) {
  std::vector<Loop> loops;
  for (const Rim& rim : opening.rims) {
    const Curve path = transformed(rim.curve, opening.frame.planeFromWorld());
    loops.push_back({{path}});
    if (!isClosed(path))
      loops.back().push_back({Curve::bezier({path.points().back(), path.points().front()})});
  }
  return planar::flatFace(opening.frame, std::move(loops));
}

struct Neighbour {
  std::size_t face;
  bool disagrees;
};

/// Makes neighbours agree, and then gives each connected set a positive volume.
void turnOutward(Part& part, std::span<const std::vector<Neighbour>> neighbours) {
  std::vector<bool> reached(part.faces.size());
  for (std::size_t seed = 0; seed < part.faces.size(); ++seed) {
    if (reached[seed]) continue;
    reached[seed] = true;
    std::vector<std::size_t> shell{seed};
    Box box;
    for (std::size_t next = 0; next < shell.size(); ++next) {
      const Face& face = part.faces[shell[next]];
      if (face.loops.empty()) box = boxOf(face.surface.points(), box);
      for (const Neighbour& neighbour : neighbours[shell[next]]) {
        if (reached[neighbour.face]) continue;
        reached[neighbour.face] = true;
        part.faces[neighbour.face].reversed = face.reversed != neighbour.disagrees;
        shell.push_back(neighbour.face);
      }
    }
    // Only the volume's sign is needed.
    constexpr double kRoughTolerance = 1e-3;
    double volume = 0;
    for (const std::size_t i : shell)
      volume += (part.faces[i].reversed ? -1 : 1) *
                integrateFace(part.faces[i], box.center(), box.diagonal(), kRoughTolerance).value[kVolume];
    if (volume < 0 && shell.size() > 1)
      for (const std::size_t i : shell) part.faces[i].reversed = !part.faces[i].reversed;
  }
}

}  // namespace

Model capped(std::span<const Surface> walls) {
  Part part;
  for (const Surface& wall : walls) part.faces.push_back({wall});
  const double near = kCoincidence * controlBox(part).diagonal();
  std::vector<Opening> openings;
  for (std::size_t i = 0; i < walls.size(); ++i)
    for (const Curve& end : openEnds(walls[i], near)) addRim({i, end}, near, openings);

  // Islands in one plane are separate faces, since each may belong to a solid of its own.
  std::vector<std::vector<Neighbour>> neighbours(walls.size());
  for (const Opening& opening : openings) {
    const std::vector<LoopRole> roles = loopRoles(capFace(opening));
    for (std::size_t outer = 0; outer < roles.size(); ++outer) {
      if (roles[outer].holeIn) continue;
      Opening island{opening.frame};
      neighbours.emplace_back();
      for (std::size_t i = 0; i < roles.size(); ++i) {
        if (i != outer && roles[i].holeIn != outer) continue;
        island.rims.push_back(opening.rims[i]);
        // Faces that agree run through their common border in opposite directions.
        neighbours.back().push_back({opening.rims[i].wall, !roles[i].backward});
        neighbours[opening.rims[i].wall].push_back({part.faces.size(), !roles[i].backward});
      }
      part.faces.push_back(capFace(island));
    }
  }
  turnOutward(part, neighbours);
  for (Face& face : std::span(part.faces).first(walls.size()))
    if (face.reversed) face = {reversed(face.surface, Direction::U)};
  return Model(std::vector{std::move(part)});
}

}  // namespace carreau

#include "geometry/topology/bodies.hpp"

#include "geometry/numeric/disjoint_sets.hpp"

namespace carreau {

std::vector<Body> findBodies(const Part& part, const std::vector<Subface>& subfaces,
                             const std::vector<SharedEdge>& edges) {
  std::vector<Body> bodies = part.bodies;
  std::vector<bool> declared(part.faces.size());
  for (const Body& body : bodies)
    for (const std::size_t face : body.faces) declared[face] = true;
  DisjointSets connected(part.faces.size());
  for (const SharedEdge& edge : edges)
    for (const EdgeUse& use : edge.uses) {
      const std::size_t first = subfaces[edge.uses.front().subface].face;
      const std::size_t other = subfaces[use.subface].face;
      if (!declared[first] && !declared[other]) connected.join(first, other);
    }
  std::vector<std::size_t> bodyOf(part.faces.size());
  for (std::uint32_t face = 0; face < part.faces.size(); ++face) {
    if (declared[face]) continue;
    if (connected.find(face) == face) {
      bodyOf[face] = bodies.size();
      bodies.emplace_back();
    }
    bodies[bodyOf[connected.find(face)]].faces.push_back(face);
  }
  return bodies;
}

}  // namespace carreau

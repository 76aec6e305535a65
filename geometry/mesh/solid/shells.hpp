// Sorts a part's meshed faces into shells and bodies, and decides which side of each is outside.
#pragma once

#include "geometry/mesh/solid/crossing_search.hpp"

namespace carreau {

/// Of the closed shells.
struct MeshedVolume {
  double enclosed = 0;
  /// An estimate of how much more the exact faces enclose.
  double lost = 0;
};

/// A shell is a set of faces joined by edges that have two faces each. Turning a subface changes both its
/// `reversed` and its mesh.
class ShellSorter {
public:
  /// Turns faces that sewing has joined until they agree, as few as possible.
  ShellSorter(const Part& part, Topology& topology, std::span<FaceMesh> meshes, const Criteria& criteria);

  /// A number for each subface, which those share that are one body, or may turn out to be.
  std::span<const std::uint32_t> groups() const { return groups_; }

  /// Turns closed shells outward, or inward where they are voids, and forms the bodies. Erases the crossings
  /// between different ones.
  void settle(std::vector<Crossing>& crossings);

  /// These hold after settle().
  std::vector<Body> takeBodies() { return std::move(bodies_); }
  std::uint32_t bodyOf(std::uint32_t subface) const { return groups_[subface]; }
  std::size_t turnedFaces() const;
  MeshedVolume volume() const;

private:
  struct Shell {
    std::vector<std::uint32_t> subfaces;
    bool closed = true;
    Box box;
    /// Negative if it faces inward.
    double volume = 0;
    /// Shells that are declared in the same body, or like this one in none, whose boxes hold this one's.
    std::vector<std::uint32_t> around;
  };

  void turn(std::uint32_t subface);
  bool runsAlongEdge(const EdgeUse& use) const;
  void growShell(std::uint32_t seed);
  void measure(Shell& shell) const;
  void findNesting();
  bool encloses(const Shell& outer, const Shell& inner) const;
  /// Faces that no body declares are grouped by all their edges, and by `joins` between shells.
  void formGroups(std::span<const std::array<std::uint32_t, 2>> joins);
  std::uint32_t declaredBody(const Shell& shell) const {
    return topology_.subfaces[shell.subfaces.front()].body;
  }

  const Part& part_;
  Topology& topology_;
  std::span<FaceMesh> meshes_;
  Criteria criteria_;
  std::vector<Shell> shells_;
  /// For each subface.
  std::vector<std::uint32_t> shellOf_;
  std::vector<std::uint32_t> groups_;
  std::vector<Body> bodies_;
};

}  // namespace carreau

#include "geometry/mesh/mesh_stitcher.hpp"

#include "geometry/support/large_array.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_invoke.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace carreau {
namespace {

/// A triangle's side, filed under its lesser end.
struct Link {
  std::uint32_t other = 0;
  std::uint32_t subface : 31;
  std::uint32_t rising : 1;
};

struct FaceOffsets {
  std::size_t positions = 0;
  std::size_t normals = 0;
  std::size_t triangles = 0;
};

void copyFace(const FaceMesh& face, const FaceOffsets& at, const std::vector<std::uint32_t>& sharedIndices,
              PartMesh& mesh) {
  std::ranges::copy(std::span(face.positions).subspan(face.shared.size()),
                    mesh.positions.data() + at.positions);
  std::ranges::copy(face.normals, mesh.normals.data() + at.normals);
  const std::vector<Triangle>& normals = face.normalIndices();
  for (std::size_t i = 0; i < face.triangles.size(); ++i)
    for (std::size_t corner = 0; corner < 3; ++corner) {
      const std::uint32_t local = face.triangles[i][corner];
      mesh.triangles[at.triangles + i][corner] =
          local < sharedIndices.size()
              ? sharedIndices[local]
              : static_cast<std::uint32_t>(at.positions + local - sharedIndices.size());
      mesh.triangleNormals[at.triangles + i][corner] =
          static_cast<std::uint32_t>(at.normals + normals[i][corner]);
    }
}

}  // namespace

MeshStitcher::MeshStitcher(const Topology& topology, const std::vector<EdgeSamples>& edges,
                           std::vector<FaceMesh>& faces)
    : topology_(topology),
      edges_(edges),
      faces_(faces),
      edgeSlots_{static_cast<std::uint32_t>(topology.vertices.size())} {
  for (const EdgeSamples& edge : edges)
    edgeSlots_.push_back(edgeSlots_.back() + static_cast<std::uint32_t>(edge.parameters.size()));
}

SharedPoint MeshStitcher::pointIn(std::uint32_t slot) const {
  if (slot < edgeSlots_.front()) return {.index = slot};
  const auto edge =
      static_cast<std::uint32_t>(std::ranges::upper_bound(edgeSlots_, slot) - edgeSlots_.begin() - 1);
  return {edge, slot - edgeSlots_[edge]};
}

bool MeshStitcher::followsEdge(const Chord& chord) const {
  return chord.first.edge != kNoIndex && chord.first.edge == chord.second.edge &&
         chord.first.index + 1 == chord.second.index;
}

MeshStitcher::Census MeshStitcher::takeCensus() const {
  const auto forEachLink = [&](const auto& visit) {
    std::vector<std::uint32_t> slots;
    for (std::uint32_t subface = 0; subface < faces_.size(); ++subface) {
      const FaceMesh& face = faces_[subface];
      slots.resize(face.shared.size());
      std::ranges::transform(face.shared, slots.begin(),
                             [&](const SharedPoint& point) { return slotOf(point); });
      for (const Triangle& corners : face.triangles)
        for (std::size_t side = 0, before = 2; side < 3; before = side++)
          if (std::max(corners[before], corners[side]) < slots.size())
            visit(slots[corners[before]], slots[corners[side]], subface);
    }
  };
  std::vector<std::uint32_t> starts(edgeSlots_.back() + 1);
  forEachLink([&](std::uint32_t from, std::uint32_t to, std::uint32_t) { ++starts[std::min(from, to)]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Link> links(starts.back());
  forEachLink([&](std::uint32_t from, std::uint32_t to, std::uint32_t subface) {
    links[--starts[std::min(from, to)]] = {std::max(from, to), subface, from < to};
  });

  struct Tally {
    int uses = 0;
    int balance = 0;
  };
  std::vector<Tally> tallies(edgeSlots_.back());
  Census census;
  for (std::uint32_t slot = 0; slot < edgeSlots_.back(); ++slot) {
    const std::span<const Link> around(links.data() + starts[slot], links.data() + starts[slot + 1]);
    for (const Link& link : around) {
      ++tallies[link.other].uses;
      tallies[link.other].balance += link.rising != 0 ? 1 : -1;
    }
    for (const Link& link : around) {
      if (std::exchange(tallies[link.other].balance, 0) != 0) census.open.push_back(link.subface);
      if (tallies[link.other].uses <= 2) continue;
      const Chord chord = std::minmax(pointIn(slot), pointIn(link.other));
      if (!followsEdge(chord)) census.crowded.emplace_back(link.subface, chord);
    }
    for (const Link& link : around) tallies[link.other].uses = 0;
  }
  return census;
}

PartMesh MeshStitcher::build(std::size_t faceCount) && {
  PartMesh mesh;
  std::vector<std::uint32_t> indexOfSlot(edgeSlots_.back(), kNoIndex);
  std::vector<Vec3> sharedPositions;
  sharedPositions.reserve(indexOfSlot.size());
  for (const FaceMesh& face : faces_)
    for (const SharedPoint& point : face.shared) {
      if (indexOfSlot[slotOf(point)] != kNoIndex) continue;
      indexOfSlot[slotOf(point)] = static_cast<std::uint32_t>(sharedPositions.size());
      sharedPositions.push_back(point.edge == kNoIndex ? topology_.vertices[point.index]
                                                       : edges_[point.edge].positions[point.index]);
    }

  std::vector<FaceOffsets> offsets{{.positions = sharedPositions.size()}};
  mesh.faceStarts.assign(faceCount + 1, 0);
  for (std::size_t subface = 0; subface < faces_.size(); ++subface) {
    FaceMesh& face = faces_[subface];
    face.uv = std::vector<Vec2>();
    const FaceOffsets at = offsets.back();
    offsets.push_back({at.positions + face.positions.size() - face.shared.size(),
                       at.normals + face.normals.size(), at.triangles + face.triangles.size()});
    mesh.faceStarts[topology_.subfaces[subface].face + 1] = offsets.back().triangles;
  }
  // Most of the cost of a new array is the first touch of its pages.
  tbb::parallel_invoke([&] { resizeLarge(mesh.positions, offsets.back().positions); },
                       [&] { resizeLarge(mesh.normals, offsets.back().normals); },
                       [&] { resizeLarge(mesh.triangles, offsets.back().triangles); },
                       [&] { resizeLarge(mesh.triangleNormals, offsets.back().triangles); });
  std::ranges::copy(sharedPositions, mesh.positions.begin());
  tbb::parallel_for(std::size_t{0}, faces_.size(), [&](std::size_t subface) {
    const FaceMesh face = std::move(faces_[subface]);
    std::vector<std::uint32_t> sharedIndices(face.shared.size());
    std::ranges::transform(face.shared, sharedIndices.begin(),
                           [&](const SharedPoint& point) { return indexOfSlot[slotOf(point)]; });
    copyFace(face, offsets[subface], sharedIndices, mesh);
  });
  return mesh;
}

}  // namespace carreau

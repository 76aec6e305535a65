// A needle, which has one short side, is collapsed. A cap, whose corner lies on its longest side, has that
// side flipped (Botsch and Kobbelt, "A robust procedure to eliminate degenerate faces from triangle meshes",
// 2001). What is left is a whole feature narrower than the resolution, and is widened.
#include "geometry/mesh/solid/slivers.hpp"

#include "geometry/mesh/face/face_survey.hpp"
#include "geometry/numeric/sort_unique.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace carreau {
namespace {

class SliverRemover {
public:
  SliverRemover(PartMesh& mesh, double resolution, double allowance)
      : mesh_(mesh),
        resolution_(resolution),
        allowance_(allowance),
        faceOf_(mesh.triangles.size()),
        drifts_(mesh.triangles.size()),
        visits_(mesh.positions.size()) {
    for (std::uint32_t face = 0; face + 1 < mesh.faceStarts.size(); ++face)
      std::fill(faceOf_.data() + mesh.faceStarts[face], faceOf_.data() + mesh.faceStarts[face + 1], face);
  }

  double run() {
    // A pass at least halves a run of slivers, unless they are stuck.
    constexpr int kMostPasses = 24;
    std::vector<Index> suspects(mesh_.triangles.size());
    std::iota(suspects.begin(), suspects.end(), 0);
    bool widens = false;
    for (int pass = 0; pass < kMostPasses; ++pass) {
      std::erase_if(suspects, [&](Index triangle) { return !needsMending(triangle); });
      sortUnique(suspects);
      if (suspects.empty()) break;
      gatherStars(suspects);
      bool progress = false;
      for (const Index triangle : suspects)
        if (needsMending(triangle) && mend(triangle, widens)) progress = true;
      if (!progress && widens) break;
      widens = widens || !progress || pass >= kMostPasses / 2;
      suspects.insert(suspects.end(), touched_.begin(), touched_.end());
      touched_.clear();
    }
    compact();
    return worstDrift_;
  }

private:
  using Index = std::uint32_t;

  bool isGone(Index triangle) const { return faceOf_[triangle] == kNoIndex; }
  const Vec3& at(Index vertex) const { return mesh_.positions[vertex]; }
  Vec3 across(const Triangle& t) const { return glm::cross(at(t[1]) - at(t[0]), at(t[2]) - at(t[0])); }
  bool isThin(const Triangle& t) const {
    return isSliver(at(t[1]) - at(t[0]), at(t[2]) - at(t[0]), across(t), resolution_);
  }
  bool needsMending(Index triangle) const { return !isGone(triangle) && isThin(mesh_.triangles[triangle]); }
  double sideLength(const Triangle& t, int side) const {
    return glm::distance(at(t[side]), at(t[(side + 1) % 3]));
  }
  double heightOf(const Triangle& t) const {
    const double longest = std::max({sideLength(t, 0), sideLength(t, 1), sideLength(t, 2)});
    return longest > 0 ? glm::length(across(t)) / longest : 0;
  }
  bool has(Index triangle, Index vertex) const {
    return std::ranges::count(mesh_.triangles[triangle], vertex) > 0;
  }

  /// The triangles around each corner of the slivers. Stars that are known already have been kept up to date.
  void gatherStars(std::span<const Index> slivers) {
    std::vector<std::vector<Index>*> wanted;
    for (const Index triangle : slivers)
      for (const Index corner : mesh_.triangles[triangle])
        if (const auto [star, isNew] = stars_.try_emplace(corner); isNew) {
          wanted.resize(mesh_.positions.size());
          wanted[corner] = &star->second;
        }
    for (Index triangle = 0; triangle < mesh_.triangles.size() && !wanted.empty(); ++triangle)
      for (const Index corner : mesh_.triangles[triangle])
        if (wanted[corner] != nullptr && !isGone(triangle)) wanted[corner]->push_back(triangle);
  }

  /// The triangles that have both vertices. One may be a pole with thousands, so the lesser star is searched.
  std::vector<Index> trianglesAlong(Index a, Index b) const {
    if (const auto other = stars_.find(b);
        other != stars_.end() && other->second.size() < stars_.at(a).size())
      std::swap(a, b);
    std::vector<Index> found;
    std::ranges::copy_if(stars_.at(a), std::back_inserter(found),
                         [&](Index triangle) { return has(triangle, b); });
    return found;
  }

  /// Replaces a triangle's corners, or with none removes it.
  void rewrite(Index triangle, const std::optional<Triangle>& corners) {
    for (const Index corner : mesh_.triangles[triangle])
      if (const auto star = stars_.find(corner); star != stars_.end()) std::erase(star->second, triangle);
    if (!corners) {
      faceOf_[triangle] = kNoIndex;
      return;
    }
    for (const Index corner : mesh_.triangles[triangle] = *corners)
      if (const auto star = stars_.find(corner); star != stars_.end()) star->second.push_back(triangle);
  }

  /// Notes that these triangles are about to move, unless that would pass the allowance.
  bool spend(std::span<const Index> triangles, double distance) {
    double drift = 0;
    for (const Index triangle : triangles) drift = std::max(drift, drifts_[triangle] + distance);
    if (drift > allowance_) return false;
    for (const Index triangle : triangles) drifts_[triangle] = drift;
    worstDrift_ = std::max(worstDrift_, drift);
    touched_.insert(touched_.end(), triangles.begin(), triangles.end());
    return true;
  }

  bool mend(Index triangle, bool widens) {
    // A sliver whose sides are all longer than this many resolutions is a cap.
    constexpr double kShortSide = 2;
    const Triangle t = mesh_.triangles[triangle];
    if (!std::ranges::all_of(t, [&](Index corner) { return stars_.contains(corner); })) return false;
    const auto [shortest, longest] =
        std::ranges::minmax({0, 1, 2}, {}, [&](int side) { return sideLength(t, side); });
    const Index a = t[shortest];
    const Index b = t[(shortest + 1) % 3];
    // The vertex with fewer triangles gives way first, which leaves a pole where it is.
    const auto [lesser, greater] =
        std::minmax(a, b, [&](Index x, Index y) { return stars_.at(x).size() < stars_.at(y).size(); });
    if (sideLength(t, shortest) <= kShortSide * resolution_ &&
        (collapse(lesser, greater) || collapse(greater, lesser)))
      return true;
    return flip(triangle, longest) || (widens && widen(triangle, longest));
  }

  /// The link condition of Dey, Edelsbrunner, Guha and Nekhayev (1999). A pole can have thousands of
  /// neighbours, so they are marked and not sorted.
  bool collapseKeepsTopology(Index from, Index to) {
    std::size_t shared = 0;
    std::size_t common = 0;
    std::size_t neighbours = 0;
    std::size_t onBorder = 0;
    for (const Index vertex : {from, to}) {
      const std::vector<Index>& star = stars_.at(vertex);
      std::size_t own = 0;
      ++visit_;
      for (const Index triangle : star)
        for (const Index corner : mesh_.triangles[triangle]) {
          if (corner == vertex) continue;
          shared += corner == to ? 1 : 0;
          const std::size_t before = std::exchange(visits_[corner], visit_);
          own += before != visit_ ? 1 : 0;
          common += vertex == to && before == visit_ - 1 ? 1 : 0;
        }
      neighbours += own;
      onBorder += own != star.size() ? 1 : 0;
    }
    // With fewer neighbours, the last triangle or tetrahedron of a body would go.
    return common == shared && (shared == 1 || onBorder < 2) && neighbours > 2 * shared + 2;
  }

  bool collapse(Index from, Index to) {
    const std::vector<Index> star = stars_.at(from);
    const auto moved = [&](Index triangle) {
      Triangle corners = mesh_.triangles[triangle];
      std::ranges::replace(corners, from, to);
      return corners;
    };
    for (const Index triangle : star)
      if (!has(triangle, to) && !needsMending(triangle) &&
          glm::dot(across(mesh_.triangles[triangle]), across(moved(triangle))) <= 0)
        return false;
    if (!collapseKeepsTopology(from, to) || !spend(star, glm::distance(at(from), at(to)))) return false;
    for (const Index triangle : star)
      rewrite(triangle, has(triangle, to) ? std::nullopt : std::optional(moved(triangle)));
    return true;
  }

  /// The cap (a, b, c) and its neighbour (b, a, d) become (c, a, d) and (b, c, d), both in the neighbour's
  /// face.
  bool flip(Index cap, int side) {
    const Index a = mesh_.triangles[cap][side];
    const Index b = mesh_.triangles[cap][(side + 1) % 3];
    const Index c = mesh_.triangles[cap][(side + 2) % 3];
    const std::vector<Index> pair = trianglesAlong(a, b);
    if (pair.size() != 2) return false;
    const Index other = pair[pair[0] == cap ? 1 : 0];
    const Triangle old = mesh_.triangles[other];
    const auto first = std::ranges::find(old, b) - old.begin();
    const Index d = old[(first + 2) % 3];
    if (old[(first + 1) % 3] != a || !trianglesAlong(c, d).empty()) return false;
    const std::array<Triangle, 2> flipped{{{c, a, d}, {b, c, d}}};
    const double height = heightOf(mesh_.triangles[cap]);
    for (const Triangle& triangle : flipped)
      if (heightOf(triangle) <= height || glm::dot(across(triangle), across(old)) <= 0) return false;
    if (!spend(pair, height)) return false;

    const Triangle normals = mesh_.triangleNormals[other];
    const Index atB = normals[first];
    const Index atA = normals[(first + 1) % 3];
    const Vec3 between = glm::mix(mesh_.normals[atA], mesh_.normals[atB],
                                  glm::distance(at(a), at(c)) / glm::distance(at(a), at(b)));
    const auto atC = static_cast<Index>(mesh_.normals.size());
    mesh_.normals.push_back(between == Vec3(0) ? between : glm::normalize(between));
    mesh_.triangleNormals[cap] = {atC, atA, normals[(first + 2) % 3]};
    mesh_.triangleNormals[other] = {atB, atC, normals[(first + 2) % 3]};
    faceOf_[cap] = faceOf_[other];
    rewrite(cap, flipped[0]);
    rewrite(other, flipped[1]);
    return true;
  }

  /// Moves the corner away from the longest side, within the face.
  bool widen(Index triangle, int side) {
    // With some room, so that widening the next triangle does not undo this.
    constexpr double kHeight = 1.3;
    const Triangle t = mesh_.triangles[triangle];
    const Index corner = t[(side + 2) % 3];
    const Vec3 run = at(t[(side + 1) % 3]) - at(t[side]);
    const Vec3 normal = across(t) != Vec3(0) ? across(t) : mesh_.normals[mesh_.triangleNormals[triangle][0]];
    const Vec3 away = glm::normalize(glm::cross(normal, run));
    const double distance = kHeight * resolution_ - heightOf(t);
    if (!std::isfinite(away.x) || !spend(stars_.at(corner), distance)) return false;
    mesh_.positions[corner] += away * distance;
    return true;
  }

  /// Puts the triangles back in the order of their faces, and drops the positions that none uses.
  void compact() {
    std::vector<std::size_t> starts(mesh_.faceStarts.size());
    for (const Index face : faceOf_)
      if (face != kNoIndex) ++starts[face + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    mesh_.faceStarts = starts;
    std::vector<Triangle> triangles(starts.back());
    std::vector<Triangle> normals(starts.back());
    std::vector<Index> renamed(mesh_.positions.size(), kNoIndex);
    for (Index triangle = 0; triangle < faceOf_.size(); ++triangle) {
      if (isGone(triangle)) continue;
      normals[starts[faceOf_[triangle]]] = mesh_.triangleNormals[triangle];
      triangles[starts[faceOf_[triangle]]++] = mesh_.triangles[triangle];
      for (const Index corner : mesh_.triangles[triangle]) renamed[corner] = 0;
    }
    Index count = 0;
    for (Index vertex = 0; vertex < renamed.size(); ++vertex)
      if (renamed[vertex] != kNoIndex) mesh_.positions[renamed[vertex] = count++] = at(vertex);
    mesh_.positions.resize(count);
    for (Triangle& triangle : triangles)
      for (Index& corner : triangle) corner = renamed[corner];
    mesh_.triangles = std::move(triangles);
    mesh_.triangleNormals = std::move(normals);
  }

  PartMesh& mesh_;
  double resolution_;
  double allowance_;
  /// For each triangle: kNoIndex once it is removed, and how far it may be from the mesh as it was.
  std::vector<Index> faceOf_;
  std::vector<double> drifts_;
  double worstDrift_ = 0;
  /// For each vertex, the last walk around a star that has met it.
  std::vector<std::size_t> visits_;
  std::size_t visit_ = 0;
  std::unordered_map<Index, std::vector<Index>> stars_;
  std::vector<Index> touched_;
};

}  // namespace

double removeSlivers(PartMesh& mesh, double resolution, double allowance) {
  return SliverRemover(mesh, resolution, allowance).run();
}

}  // namespace carreau

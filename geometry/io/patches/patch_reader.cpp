// Files of polynomial Bézier patches. Both layouts start with the number of patches, and list each patch's
// points with u running fastest, which makes Newell's tea set face outward.
//   .bpt:    for each patch a line with its two degrees, then a line for each point.
//   indexed: 16 point numbers for each bicubic patch, the number of points, then a line for each point.
#include "geometry/io/patches/patches.hpp"
#include "geometry/support/text_file.hpp"

#include <fmt/core.h>

#include <utility>

namespace carreau {
namespace {

/// Far beyond any real file of patches, so a larger count means that this is not one.
constexpr std::size_t kMostPatches = 20'000'000;

class PatchReader {
public:
  explicit PatchReader(Input input) : file_(std::move(input)) {}

  ReadResult read() {
    if (!nextWords() || words_.size() != 1 || !toInteger(words_[0]))
      file_.fail(
          "unknown format: Carreau reads .step, .iges, .brep, .svg and free-form .obj files, and files of "
          "Bézier "
          "patches, which start with the number of patches");
    const std::size_t count = readCount("patches", kMostPatches);
    expectWords("the first patch");
    std::vector<Part> parts(1);
    parts[0].faces = words_.size() <= 2 ? readListed(count) : readIndexed(count);
    if (nextWords()) file_.fail("the file goes on after all that its counts announce");
    return {Model(std::move(parts))};
  }

private:
  bool nextWords() {
    while (const std::optional<std::string_view> line = file_.nextLine()) {
      splitWords(line->substr(0, line->find('#')), words_, ",;");
      if (!words_.empty()) return true;
    }
    return false;
  }

  void expectWords(std::string_view what) {
    if (!nextWords()) file_.fail(fmt::format("the file stops before {}", what));
  }

  void requireWords(std::size_t count, std::string_view what) const {
    if (words_.size() != count)
      file_.fail(fmt::format("expected {}, but the line has {}", what, counted(words_.size(), "value")));
  }

  /// Nothing is allocated from a count: a false one only makes the file stop early.
  std::size_t readCount(std::string_view things, std::size_t limit) const {
    requireWords(1, fmt::format("the number of {}", things));
    const std::int64_t count = file_.integer(words_[0]);
    if (count < 1 || std::cmp_greater(count, limit))
      file_.fail(fmt::format("the number of {} is {}, but must be from 1 to {}", things, count, limit));
    return count;
  }

  std::vector<Vec3> readPoints(std::size_t count) {
    std::vector<Vec3> points;
    while (points.size() < count) {
      if (!nextWords()) file_.fail(fmt::format("the file stops after {} of {} points", points.size(), count));
      requireWords(3, "x, y and z, with points for decimals");
      points.emplace_back(file_.real(words_[0]), file_.real(words_[1]), file_.real(words_[2]));
    }
    return points;
  }

  int degree(std::string_view word) const {
    const std::int64_t value = file_.integer(word);
    if (value < 1 || value > kMaxDegree)
      file_.fail(fmt::format("the degree is {}, but must be from 1 to {}", value, kMaxDegree));
    return static_cast<int>(value);
  }

  void expectPatch(std::size_t read, std::size_t count) {
    if (!nextWords()) file_.fail(fmt::format("the file stops after {} of {} patches", read, count));
  }

  std::vector<Face> readListed(std::size_t count) {
    std::vector<Face> faces;
    for (std::size_t patch = 0; patch < count; ++patch) {
      if (patch > 0) expectPatch(patch, count);
      requireWords(2, "a patch's two degrees");
      const int degreeU = degree(words_[0]);
      const int degreeV = degree(words_[1]);
      faces.push_back({Surface::bezier(degreeU, degreeV, readPoints((degreeU + 1) * (degreeV + 1)))});
    }
    return faces;
  }

  std::vector<Face> readIndexed(std::size_t count) {
    constexpr std::size_t kPatchPoints = 16;
    struct Reference {
      std::int64_t point;
      std::size_t line;
    };
    std::vector<Reference> references;
    while (references.size() < kPatchPoints * count) {
      if (!references.empty()) expectPatch(references.size() / kPatchPoints, count);
      if (words_.size() != 4 && words_.size() != 8) requireWords(kPatchPoints, "a patch's 16 point numbers");
      for (const std::string_view word : words_)
        references.push_back({file_.integer(word), file_.lineNumber()});
    }
    if (references.size() != kPatchPoints * count) file_.fail("each patch needs exactly 16 point numbers");
    expectWords("the number of points");
    const std::vector<Vec3> points = readPoints(readCount("points", kMaxControlPoints));

    std::vector<Face> faces;
    std::vector<Vec3> net;
    for (const auto [point, line] : references) {
      if (point < 1 || point > std::ssize(points))
        file_.failAt(line, fmt::format("point {} is used, but the points are 1 to {}", point, points.size()));
      net.push_back(points[point - 1]);
      if (net.size() == kPatchPoints) faces.push_back({Surface::bezier(3, 3, std::exchange(net, {}))});
    }
    return faces;
  }

  TextFile file_;
  Words words_;
};

}  // namespace

ReadResult readPatches(Input input) {
  return PatchReader(std::move(input)).read();
}

}  // namespace carreau

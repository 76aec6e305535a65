#include "geometry/io/svg/path_data.hpp"

#include "geometry/io/svg/scanner.hpp"
#include "geometry/support/text.hpp"

#include <glm/trigonometric.hpp>

#include <numbers>

namespace carreau::svg {
namespace {

/// As the command A: from the current point, on an ellipse that is turned by `degrees`.
/// The work is done where the ellipse is the unit circle. Each piece of at most a right angle is the rational
/// quadratic whose middle control point is where its end tangents meet.
void addArc(planar::OutlineBuilder& outline, Vec2 radii, double degrees, bool isLarge, bool isPositive,
            Vec2 end) {
  using std::numbers::pi;
  const Vec2 start = outline.position();
  if (start == end) return;
  const Vec2 axis(std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees)));
  const Vec2 across(-axis.y, axis.x);
  radii = glm::abs(radii);
  const Vec2 chord = Vec2(glm::dot(end - start, axis), glm::dot(end - start, across)) / radii;
  const double halfChord = glm::length(chord) / 2;
  if (!std::isnormal(halfChord)) return outline.bezierTo({end});
  // Radii that are too short grow. Nearly a half turn is one, since the centre would magnify the rounding.
  const bool isHalfTurn = halfChord > 1 - 1e-14;
  if (isHalfTurn) radii *= halfChord;
  const double shortHalf = isHalfTurn ? pi / 2 : std::asin(halfChord);
  const double turn = (isPositive ? 2 : -2) * (isLarge ? pi - shortHalf : shortHalf);
  const int pieces = std::max(1, static_cast<int>(std::ceil(std::abs(turn) / (pi / 2) - 1e-9)));
  const double half = turn / pieces / 2;
  const auto along = [&](double angle, double length) {
    return length * (radii.x * std::cos(angle) * axis + radii.y * std::sin(angle) * across);
  };
  double heading = std::atan2(chord.y, chord.x) - turn / 2;
  for (int piece = 1; piece <= pieces; ++piece, heading += 2 * half) {
    const Vec2 from = outline.position();
    outline.bezierTo({from + along(heading, std::abs(std::tan(half))),
                      piece == pieces ? end : from + along(heading + half, 2 * std::abs(std::sin(half)))},
                     {1, std::cos(half), 1});
  }
}

class PathParser {
public:
  PathParser(std::string_view data, planar::OutlineBuilder& outline) : scanner_(data), outline_(outline) {}

  void run() {
    while (!scanner_.isDone()) {
      const std::string_view place = scanner_.rest();
      const char letter = scanner_.take(1).front();
      isRelative_ = letter >= 'a';
      char command = isRelative_ ? letter : static_cast<char>(letter - 'A' + 'a');
      if (std::string_view("mzlhvcsqta").find(command) == std::string_view::npos || letter < 'A')
        throw InvalidArgument("a command is expected at " + excerpt(place));
      if (previous_ == 0 && command != 'm') throw InvalidArgument("a path must start with M");
      do {
        apply(command);
        previous_ = command;
        if (command == 'm') command = 'l';
      } while (command != 'z' && scanner_.isAtNumber());
    }
  }

private:
  Vec2 point() { return scanner_.point() + (isRelative_ ? outline_.position() : Vec2(0)); }

  /// The last control point, mirrored, if the command before was one of these two.
  Vec2 smoothControl(char full, char shorthand) const {
    const Vec2 here = outline_.position();
    return previous_ == full || previous_ == shorthand ? here + (here - control_) : here;
  }

  void apply(char command) {
    if (command == 'm') return outline_.moveTo(point());
    if (command == 'z') return outline_.close();
    if (command == 'l') return outline_.bezierTo({point()});
    if (command == 'h' || command == 'v') {
      Vec2 end = outline_.position();
      double& moved = command == 'h' ? end.x : end.y;
      moved = scanner_.number() + (isRelative_ ? moved : 0);
      return outline_.bezierTo({end});
    }
    if (command == 'c' || command == 's') {
      const Vec2 first = command == 'c' ? point() : smoothControl('c', 's');
      control_ = point();
      return outline_.bezierTo({first, control_, point()});
    }
    if (command == 'q' || command == 't') {
      control_ = command == 'q' ? point() : smoothControl('q', 't');
      return outline_.bezierTo({control_, point()});
    }
    const Vec2 radii = scanner_.point();
    const double degrees = scanner_.number();
    const bool isLarge = scanner_.flag();
    const bool isPositive = scanner_.flag();
    addArc(outline_, radii, degrees, isLarge, isPositive, point());
  }

  Scanner scanner_;
  planar::OutlineBuilder& outline_;
  bool isRelative_ = false;
  char previous_ = 0;
  Vec2 control_{0};
};

}  // namespace

void parsePathData(std::string_view data, planar::OutlineBuilder& outline) {
  if (trimmed(data, kSpaces) != "none") PathParser(data, outline).run();
}

}  // namespace carreau::svg

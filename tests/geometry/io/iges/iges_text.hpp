#pragma once

#include <carreau/spline.hpp>

#include <string>
#include <vector>

namespace carreau::test {

struct IgesEntry {
  int form = 0;
  int matrix = 0;
  int color = 0;
  std::string status = "00000000";
  std::string label;
};

/// Writes IGES by the standard's tables, with none of Carreau's code. Functions return an entity's pointer.
class IgesText {
public:
  using Numbers = std::vector<double>;
  using Pointers = std::vector<int>;

  /// `more` is written after the numbers as it is, for strings.
  int add(int type, const Numbers& numbers, const IgesEntry& entry = {}, const std::string& more = "");
  IgesEntry& entry(int pointer) { return entities_[pointer / 2].entry; }
  /// Gives the entity a name property.
  int named(int pointer, const std::string& name);

  int matrix(const Mat4& matrix);
  int line(const Vec3& from, const Vec3& to);
  /// Counter-clockwise in the plane of `center`, between two angles.
  int arc(const Vec3& center, double radius, double from, double to, int matrix = 0);
  int spline(const Curve& curve);
  int spline(const Surface& surface);
  /// An entity that is a count and that many pointers.
  int list(int type, const Pointers& members, const IgesEntry& entry = {});
  /// A closed composite curve.
  int polygon(const std::vector<Vec3>& corners);
  /// Each loop is its curves in parameters and in space, of which one may be 0. With `keepsBorder` all are
  /// holes.
  int trimmed(int surface, const std::vector<std::pair<int, int>>& loops, bool keepsBorder = false);
  /// A trimmed plane whose loop is given only in space.
  int flatFace(const std::vector<Vec3>& corners);
  /// Six of those. The lid, which is the last, is drawn in by `gap` on each side.
  Pointers box(const Vec3& low, const Vec3& high, double gap = 0);
  int subfigure(const std::string& name, const Pointers& members);

  std::string text() const;

  /// The model's scale, the unit's flag and its name.
  std::string units = "1.,2,2HMM";

private:
  struct Entity {
    int type = 0;
    std::string parameters;
    IgesEntry entry;
  };

  std::vector<Entity> entities_;
};

}  // namespace carreau::test

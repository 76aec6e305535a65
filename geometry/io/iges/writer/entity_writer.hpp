// Collects the entities of an IGES file, and lays them out in its records.
#pragma once

#include "geometry/io/cad/escaped_text.hpp"
#include "geometry/io/cad/real_text.hpp"
#include "geometry/io/iges/entity_types.hpp"
#include "geometry/support/output_file.hpp"

#include <carreau/model.hpp>

#include <map>

namespace carreau::iges {

/// The number of an entity's first record in the directory; 0 for none.
using Pointer = std::size_t;

/// Parameters, in lines that no number straddles.
class ParameterText {
public:
  explicit ParameterText(std::size_t width) : width_(width) {}

  template <class... Values>
  ParameterText& add(const Values&... values) {
    (addOne(values), ...);
    return *this;
  }

  /// Whole lines without their ends, the last of which has the record delimiter.
  std::string finish() &&;

private:
  template <class Value>
  void addOne(const Value& value) {
    word_.clear();
    if constexpr (std::is_convertible_v<Value, std::string_view>) {
      addString(value);
    } else if constexpr (std::is_integral_v<Value>) {
      word_ = std::to_string(+value);
      place();
    } else if constexpr (std::is_floating_point_v<Value>) {
      cad::appendReal(word_, value);
      place();
    } else if constexpr (std::is_same_v<Value, Vec3>) {
      add(value.x, value.y, value.z);
    } else {
      for (const auto& member : value) addOne(member);
    }
  }

  void addString(std::string_view text);
  void place();

  std::size_t width_;
  std::string text_;
  std::string word_;
};

struct Attributes {
  int form = 0;
  Pointer matrix = 0;
  std::optional<Color> color;
  std::string_view name;
  /// No other entity holds it.
  bool independent = false;
};

class EntityWriter {
public:
  /// Starts an entity's parameters.
  static ParameterText start(Type type);
  Pointer add(Type type, ParameterText parameters, const Attributes& attributes);

  template <class... Values>
  Pointer add(Type type, const Attributes& attributes, const Values&... values) {
    return add(type, std::move(start(type).add(values...)), attributes);
  }

  /// `reach` is the largest coordinate. Throws InvalidArgument if the records are too many to number.
  void write(OutputFile& file, double resolution, double reach) const;

  bool lostOpacity() const { return lostOpacity_; }

private:
  Pointer colorEntity(const Color& color);

  std::string directory_;
  std::string parameters_;
  std::size_t directoryRecords_ = 0;
  std::size_t parameterRecords_ = 0;
  std::map<std::array<float, 3>, Pointer> colors_;
  bool lostOpacity_ = false;
};

}  // namespace carreau::iges

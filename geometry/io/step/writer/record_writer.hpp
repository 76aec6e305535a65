// The syntax of the records that a STEP file is written in (ISO 10303-21).
#pragma once

#include "geometry/io/cad/escaped_text.hpp"
#include "geometry/io/cad/real_text.hpp"
#include "geometry/support/output_file.hpp"

#include <carreau/types.hpp>

#include <string>

namespace carreau::step {

struct Reference {
  std::size_t id = 0;
};

/// A user's text. A plain `const char*` is written as it is, for `$`, `*`, `''` and enumerations.
struct Quoted {
  std::string_view text;
};

class RecordWriter {
public:
  explicit RecordWriter(OutputFile& file) : file_(file) {}

  template <class... Parameters>
  Reference add(std::string_view type, const Parameters&... parameters) {
    begin();
    part(type, parameters...);
    return end();
  }

  /// For a complex instance: `addParts` calls part() for each, in the order of their names.
  template <class AddParts>
  Reference addComplex(const AddParts& addParts) {
    begin();
    text_ += '(';
    addParts();
    text_ += ')';
    return end();
  }

  template <class... Parameters>
  void part(std::string_view type, const Parameters&... parameters) {
    text_.append(type).append("(");
    (item(parameters), ...);
    close();
  }

private:
  void begin() {
    text_.assign("#").append(std::to_string(++count_)).append("=");
    lineStart_ = 0;
  }

  Reference end() {
    file_.write(text_.append(";\n"));
    return {count_};
  }

  void close() {
    if (text_.back() == ',') text_.pop_back();
    text_ += ')';
  }

  template <class Value>
  void item(const Value& value) {
    // Some readers limit a line's length.
    constexpr std::size_t kLineWidth = 100;
    if (text_.size() - lineStart_ > kLineWidth) lineStart_ = text_.append("\n").size();
    if constexpr (std::is_convertible_v<Value, std::string_view>) {
      text_ += value;
    } else if constexpr (std::is_same_v<Value, bool>) {
      text_ += value ? ".T." : ".F.";
    } else if constexpr (std::is_integral_v<Value>) {
      text_ += std::to_string(value);
    } else if constexpr (std::is_floating_point_v<Value>) {
      cad::appendReal(text_, value);
    } else if constexpr (std::is_same_v<Value, Reference>) {
      text_.append("#").append(std::to_string(value.id));
    } else if constexpr (std::is_same_v<Value, Quoted>) {
      text_.append("'").append(cad::encodeString(value.text, cad::Quoting::Apostrophes)).append("'");
    } else if constexpr (std::is_same_v<Value, Vec3>) {
      part("", value.x, value.y, value.z);
    } else {
      text_ += '(';
      for (const auto& member : value) item(member);
      close();
    }
    text_ += ',';
  }

  OutputFile& file_;
  std::string text_;
  std::size_t lineStart_ = 0;
  std::size_t count_ = 0;
};

}  // namespace carreau::step

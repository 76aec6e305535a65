// The statements of a Wavefront OBJ file. obj_element.cpp turns what they collect into splines.
#include "geometry/io/formats.hpp"
#include "geometry/io/obj_element.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace carreau {
namespace {

class ObjReader {
public:
  explicit ObjReader(const std::filesystem::path& path) : file_(path) {}

  ReadResult read() {
    while (nextStatement()) dispatch();
    if (open_)
      file_.fail(fmt::format("the file stops before the 'end' of the element on line {}", open_->line));
    if (elements_.empty())
      file_.failAt(0, ignored_.contains("f") || ignored_.contains("l")
                          ? "this OBJ file holds only polygons or lines; Carreau reads free-form curves and "
                            "surfaces ('curv' and 'surf'), so export it as NURBS"
                          : "this file holds no free-form curve or surface ('curv' or 'surf')");
    ReadResult result;
    std::vector<Part> parts;
    parts.push_back(buildObjPart(file_, elements_, vertices_, result.warnings));
    result.model = Model(std::move(parts));
    for (const auto& [keyword, ignored] : ignored_)
      result.warnings.push_back(file_.message(
          ignored.firstLine, "ignored " + counted(ignored.count, excerpt(keyword) + " statement")));
    return result;
  }

private:
  struct Ignored {
    std::size_t firstLine = 0;
    std::size_t count = 0;
  };

  /// Joins continued lines and drops comments. False at the end of the file.
  bool nextStatement() {
    statement_.clear();
    while (const std::optional<std::string_view> line = file_.nextLine()) {
      if (line->empty() || line->starts_with('#')) continue;
      if (statement_.empty()) line_ = file_.lineNumber();
      statement_ += *line;
      if (!statement_.ends_with('\\')) break;
      statement_.back() = ' ';
    }
    splitWords(std::string_view(statement_).substr(0, statement_.find('#')), words_);
    keyword_ = words_.empty() ? "" : lowerCase(words_.front());
    return !statement_.empty();
  }

  void dispatch() {
    if (keyword_.empty()) return;
    if (keyword_ == "v") return readVertex();
    if (keyword_ == "o" || keyword_ == "g") return readName();
    if (keyword_ == "cstype") return readType();
    if (keyword_ == "deg") return readDegrees();
    if (keyword_ == "curv" || keyword_ == "surf") return beginElement();
    if (keyword_ == "parm") return readParm();
    if (keyword_ == "end") return endElement();
    if (keyword_ == "trim" || keyword_ == "hole")
      fail("this surface is trimmed, and Carreau reads only untrimmed surfaces from OBJ files");
    if (toReal(keyword_)) fail("the line starts with a number; does the line before it lack a final '\\'?");
    if (keyword_ == "curv2") inTrimCurve_ = true;
    ++ignored_.try_emplace(keyword_, Ignored{line_}).first->second.count;
  }

  void readVertex() {
    // Six numbers are a point and a colour.
    const std::size_t count = words_.size() - 1;
    if (count != 3 && count != 4 && count != 6 && count != 7)
      fail(fmt::format("a vertex needs x, y, z and perhaps a weight, but has {}", counted(count, "number")));
    vertices_.push_back({{real(1), real(2), real(3)}, count == 4 ? real(4) : 1});
  }

  /// A name is the rest of its line, with any '#' in it.
  void readName() { name_ = trimmed(trimmed(statement_).substr(1)); }

  void readType() {
    rational_ = words_.size() > 1 && lowerCase(words_[1]) == "rat";
    if (words_.size() != (rational_ ? 3 : 2)) fail("'cstype' needs one type, perhaps after 'rat'");
    type_ = lowerCase(words_.back());
  }

  void readDegrees() {
    if (words_.size() != 2 && words_.size() != 3) fail("'deg' needs one or two degrees");
    degrees_ = {};
    for (std::size_t i = 1; i < words_.size(); ++i) degrees_[i - 1] = file_.integer(words_[i]);
    degreeCount_ = words_.size() - 1;
  }

  void beginElement() {
    if (open_) fail(fmt::format("the element on line {} has no 'end'", open_->line));
    if (type_.empty()) fail(fmt::format("'{}' needs a 'cstype' before it", keyword_));
    if (type_ != "bezier" && type_ != "bspline")
      fail(fmt::format("the cstype {} is not supported; export as 'bspline' or 'bezier'", excerpt(type_)));
    ObjElement element{line_, name_, keyword_ == "surf", type_ == "bezier", rational_};
    const std::size_t axes = element.isSurface ? 2 : 1;
    if (degreeCount_ < axes)
      fail(fmt::format("'{}' needs a 'deg' with {} before it", keyword_, counted(axes, "degree")));
    if (words_.size() <= 2 * axes + 1) fail(fmt::format("'{}' needs its range, then its vertices", keyword_));
    for (std::size_t i = 0; i < axes; ++i) {
      if (degrees_[i] < 1 || degrees_[i] > kMaxDegree)
        fail(fmt::format("the degree is {}, but must be from 1 to {}", degrees_[i], kMaxDegree));
      element.axes[i] = {static_cast<int>(degrees_[i]), {real(2 * i + 1), real(2 * i + 2)}};
    }
    for (std::size_t i = 2 * axes + 1; i < words_.size(); ++i)
      element.vertices.push_back(vertexIndex(words_[i]));
    open_ = std::move(element);
    inTrimCurve_ = false;
  }

  /// From v, v/vt, v//vn or v/vt/vn.
  std::size_t vertexIndex(std::string_view word) const {
    const std::int64_t index = file_.integer(word.substr(0, word.find('/')));
    if (index == 0) fail("vertex 0 is used, but vertices count from 1");
    if (index < -std::ssize(vertices_))
      fail(fmt::format("vertex {} is used, but only {} come before this line", index, vertices_.size()));
    return index > 0 ? index - 1 : std::ssize(vertices_) + index;
  }

  void readParm() {
    if (inTrimCurve_) return;
    if (!open_) fail("'parm' belongs between 'curv' or 'surf' and 'end'");
    const std::string direction = words_.size() > 1 ? lowerCase(words_[1]) : "";
    if (direction != "u" && (direction != "v" || !open_->isSurface))
      fail(open_->isSurface ? "'parm' needs the direction u or v" : "a curve's 'parm' needs the direction u");
    ObjElement::Axis& axis = open_->axes[direction == "u" ? 0 : 1];
    if (axis.parmLine == 0) axis.parmLine = line_;
    for (std::size_t i = 2; i < words_.size(); ++i) axis.parm.push_back(real(i));
  }

  void endElement() {
    if (!open_ && !inTrimCurve_) fail("this 'end' follows no 'curv' or 'surf'");
    if (open_) elements_.push_back(std::move(*open_));
    open_.reset();
    inTrimCurve_ = false;
  }

  double real(std::size_t word) const { return file_.real(words_[word]); }
  [[noreturn]] void fail(std::string_view cause) const { file_.failAt(line_, cause); }

  TextFile file_;
  std::string statement_;
  std::size_t line_ = 0;
  Words words_;
  std::string keyword_;

  std::string name_;
  std::string type_;
  bool rational_ = false;
  std::array<std::int64_t, 2> degrees_{};
  std::size_t degreeCount_ = 0;
  std::optional<ObjElement> open_;
  bool inTrimCurve_ = false;

  std::vector<ObjVertex> vertices_;
  std::vector<ObjElement> elements_;
  std::map<std::string, Ignored> ignored_;
};

}  // namespace

ReadResult readObj(const std::filesystem::path& path) {
  return ObjReader(path).read();
}

}  // namespace carreau

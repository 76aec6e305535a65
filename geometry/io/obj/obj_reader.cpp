// The statements of a Wavefront OBJ file. obj_element.cpp turns what they collect into splines.
#include "geometry/io/obj/obj.hpp"
#include "geometry/io/obj/obj_element.hpp"
#include "geometry/io/obj/obj_notes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace carreau {
namespace {

class ObjReader {
public:
  explicit ObjReader(Input input) : file_(std::move(input)) {}

  ReadResult read() {
    while (nextStatement()) dispatch();
    if (open_)
      file_.fail(fmt::format("the file stops before the 'end' of the element on line {}", open_->line));
    if (content_.elements.empty())
      file_.failAt(0, ignored_.contains("f") || ignored_.contains("l")
                          ? "this OBJ file holds only polygons or lines; Carreau reads free-form curves and "
                            "surfaces ('curv' and 'surf'), so export it as NURBS"
                          : "this file holds no free-form curve or surface ('curv' or 'surf')");
    ReadResult result{.warnings = std::move(warnings_)};
    std::vector<Part> parts;
    parts.push_back(buildObjPart(file_, content_, result.warnings));
    result.model = Model(std::move(parts), {}, unit_);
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
      if (statement_.empty() && line->starts_with('#')) readComment(*line);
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
    if (keyword_ == "vp") return readTrimVertex();
    if (keyword_ == "o" || keyword_ == "g") return readName();
    if (keyword_ == "cstype") return readType();
    if (keyword_ == "deg") return readDegrees();
    if (keyword_ == "curv" || keyword_ == "curv2" || keyword_ == "surf") return beginElement();
    if (keyword_ == "parm") return readParm();
    if (keyword_ == "end") return endElement();
    if (keyword_ == "trim" || keyword_ == "hole") return readLoop();
    if (toReal(keyword_)) fail("the line starts with a number; does the line before it lack a final '\\'?");
    ++ignored_.try_emplace(keyword_, Ignored{line_}).first->second.count;
  }

  void readComment(std::string_view comment) {
    if (comment == kObjMillimetres) unit_ = Unit::Millimetre;
    if (!comment.starts_with(kObjNote)) return;
    line_ = file_.lineNumber();
    comment = trimmed(comment.substr(kObjNote.size()));
    splitWords(comment, words_);
    if (words_.size() == 2 && words_[0] == "version") {
      readsNotes_ = toInteger(words_[1]) == kObjNotesVersion;
      if (!readsNotes_)
        warnings_.push_back(file_.message(
            line_, "its notes on edges, bodies and shapes are from a later Carreau, and are passed over"));
    } else if (readsNotes_ && (words_[0] == "solid" || words_[0] == "sheet")) {
      content_.bodies.push_back(
          {.name = std::string(trimmed(comment.substr(words_[0].size()))), .solid = words_[0] == "solid"});
    } else if (readsNotes_ && !readNote()) {
      fail(fmt::format("the note {} is damaged or out of place; delete that comment",
                       excerpt(printable(comment))));
    }
  }

  bool readNote() {
    const std::string_view kind = words_[0];
    if (kind == "gap" && words_.size() == 2) return (content_.gap = real(1)) >= 0;
    if (!open_) return false;
    if (kind == "error" && words_.size() == 2) return (open_->approximationError = real(1)) >= 0;
    if (kind == "body" && words_.size() == 2)
      return open_->body.emplace(file_.integer(words_[1]) - 1) < content_.bodies.size();
    if (kind == "shape") return readShape();
    if (kind != "edges" || open_->loops.empty()) return false;
    for (const std::string_view word : std::span(words_).subspan(1))
      open_->loops.back().edges.push_back(file_.integer(word));
    return true;
  }

  bool readShape() {
    constexpr std::size_t kWords = 11;
    if (words_.size() != kWords) return false;
    const Vec3 origin(real(2), real(3), real(4));
    const Vec3 axis(real(5), real(6), real(7));
    const auto* surface = std::ranges::find(kObjSurfaceKinds, words_[1]);
    const auto* curve = std::ranges::find(kObjCurveKinds, words_[1]);
    if (surface != kObjSurfaceKinds.end())
      open_->surfaceShape = {static_cast<SurfaceKind>(surface - kObjSurfaceKinds.begin()),
                             origin,
                             axis,
                             real(8),
                             real(9),
                             real(10)};
    if (curve != kObjCurveKinds.end())
      open_->curveShape = {static_cast<CurveKind>(curve - kObjCurveKinds.begin()), origin, axis, real(8)};
    return surface != kObjSurfaceKinds.end() || curve != kObjCurveKinds.end();
  }

  void readVertex() {
    // Six numbers are a point and a colour.
    const std::size_t count = words_.size() - 1;
    if (count != 3 && count != 4 && count != 6 && count != 7)
      fail(fmt::format("a vertex needs x, y, z and perhaps a weight, but has {}", counted(count, "number")));
    content_.vertices.push_back({{real(1), real(2), real(3)}, count == 4 ? real(4) : 1});
  }

  void readTrimVertex() {
    const std::size_t count = words_.size() - 1;
    if (count < 1 || count > 3)
      fail(fmt::format("'vp' needs u, v and perhaps a weight, but has {}", counted(count, "number")));
    content_.trimVertices.push_back({{real(1), count > 1 ? real(2) : 0, 0}, count > 2 ? real(3) : 1});
  }

  void readLoop() {
    if (!open_ || !open_->isSurface) fail(fmt::format("'{}' belongs between 'surf' and 'end'", keyword_));
    if (words_.size() < 4 || words_.size() % 3 != 1)
      fail(fmt::format("'{}' needs a start, an end and a 'curv2' number for each of its pieces", keyword_));
    ObjLoop& loop = open_->loops.emplace_back(ObjLoop{line_, keyword_ == "hole"});
    for (std::size_t i = 1; i < words_.size(); i += 3)
      loop.uses.push_back(
          {real(i), real(i + 1), indexOf(words_[i + 2], content_.trimCurves.size(), "'curv2' number")});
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
    inTrimCurve_ = keyword_ == "curv2";
    const std::size_t firstVertex = inTrimCurve_ ? 1 : 2 * axes + 1;
    if (words_.size() <= firstVertex)
      fail(fmt::format("'{}' needs {}its vertices", keyword_, inTrimCurve_ ? "" : "its range, then "));
    for (std::size_t i = 0; i < axes; ++i) {
      if (degrees_[i] < 1 || degrees_[i] > kMaxDegree)
        fail(fmt::format("the degree is {}, but must be from 1 to {}", degrees_[i], kMaxDegree));
      element.axes[i].degree = static_cast<int>(degrees_[i]);
      if (!inTrimCurve_) element.axes[i].range = {real(2 * i + 1), real(2 * i + 2)};
    }
    const std::size_t known = (inTrimCurve_ ? content_.trimVertices : content_.vertices).size();
    for (std::size_t i = firstVertex; i < words_.size(); ++i)
      element.vertices.push_back(indexOf(words_[i], known, "vertex"));
    open_ = std::move(element);
  }

  /// From 0. A vertex may be given as v, v/vt, v//vn or v/vt/vn.
  std::size_t indexOf(std::string_view word, std::size_t known, std::string_view noun) const {
    const std::int64_t index = file_.integer(word.substr(0, word.find('/')));
    const auto count = static_cast<std::int64_t>(known);
    if (index == 0) fail(fmt::format("{} 0 is used, but they count from 1", noun));
    if (index < -count)
      fail(fmt::format("{} {} is used, but only {} come before this line", noun, index, count));
    return index > 0 ? index - 1 : count + index;
  }

  void readParm() {
    if (!open_) fail("'parm' belongs between 'curv' or 'surf' and 'end'");
    const std::string direction = words_.size() > 1 ? lowerCase(words_[1]) : "";
    if (direction != "u" && (direction != "v" || !open_->isSurface))
      fail(open_->isSurface ? "'parm' needs the direction u or v" : "a curve's 'parm' needs the direction u");
    ObjElement::Axis& axis = open_->axes[direction == "u" ? 0 : 1];
    if (axis.parmLine == 0) axis.parmLine = line_;
    for (std::size_t i = 2; i < words_.size(); ++i) axis.parm.push_back(real(i));
  }

  void endElement() {
    if (!open_) fail("this 'end' follows no 'curv' or 'surf'");
    (inTrimCurve_ ? content_.trimCurves : content_.elements).push_back(std::move(*open_));
    open_.reset();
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

  ObjContent content_;
  Unit unit_ = Unit::Unspecified;
  bool readsNotes_ = false;
  Warnings warnings_;
  std::map<std::string, Ignored> ignored_;
};

}  // namespace

ReadResult readObj(Input input) {
  return ObjReader(std::move(input)).read();
}

}  // namespace carreau

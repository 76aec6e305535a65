// Free-form OBJ.
#include "geometry/io/obj/obj.hpp"
#include "geometry/io/obj/obj_statements.hpp"
#include "geometry/model/loop_roles.hpp"
#include "geometry/model/placement.hpp"

#include <algorithm>

namespace carreau {
namespace {

/// Continues a long list on further lines, since some readers limit a line's length.
template <class Number>
void writeListItem(OutputFile& file, std::size_t position, Number value) {
  constexpr std::size_t kItemsPerLine = 12;
  writeNumber(file, position > 0 && position % kItemsPerLine == 0 ? " \\\n  " : " ", value);
}

class ObjWriter {
public:
  explicit ObjWriter(OutputFile& file) : file_(file) {}

  void write(const Wire& wire) {
    writeObjName(file_, wire.name, name_);
    beginElement("curv", wire.curve, {&wire.curve.knots()});
    if (const CurveShape& shape = wire.shape; shape.kind != CurveKind::Spline)
      writeShape(kObjCurveKinds[static_cast<std::size_t>(shape.kind)], shape.origin, shape.axis,
                 {shape.radius, 0, 0});
    file_.write("end\n");
  }

  void write(const Face& face, std::optional<std::size_t> body) {
    writeObjName(file_, face.name, name_);
    std::vector<std::size_t> firstCurves;
    for (const Loop& loop : face.loops) {
      firstCurves.push_back(trimCurves_ + 1);
      for (const Trim& trim : loop) {
        beginElement("curv2", trim.path, {&trim.path.knots()});
        file_.write("end\n");
      }
      trimCurves_ += loop.size();
    }
    beginElement("surf", face.surface, {&face.surface.u(), &face.surface.v()});
    if (const SurfaceShape& shape = face.shape; shape.kind != SurfaceKind::Spline)
      writeShape(kObjSurfaceKinds[static_cast<std::size_t>(shape.kind)], shape.origin, shape.axis,
                 {shape.radius, shape.minorRadius, shape.halfAngle});
    if (face.approximationError > 0)
      file_.write(fmt::format("{}error {}\n", kObjNote, face.approximationError));
    if (body) file_.write(fmt::format("{}body {}\n", kObjNote, *body + 1));
    const std::vector<LoopRole> roles = loopRoles(face);
    for (std::size_t outer = 0; outer < roles.size(); ++outer) {
      if (roles[outer].holeIn) continue;
      writeLoop("trim", face.loops[outer], firstCurves[outer], roles[outer].backward);
      for (std::size_t hole = 0; hole < roles.size(); ++hole)
        if (roles[hole].holeIn == outer)
          writeLoop("hole", face.loops[hole], firstCurves[hole], roles[hole].backward);
    }
    file_.write("end\n");
  }

private:
  void writeShape(std::string_view kind, const Vec3& origin, const Vec3& axis, const Vec3& dimensions) {
    file_.write(fmt::format("{}shape {}", kObjNote, kind));
    for (const Vec3& numbers : {origin, axis, dimensions}) writeVector(file_, " ", numbers);
    file_.put('\n');
  }

  void writeEdges(const Loop& loop, bool backward) {
    constexpr std::size_t kEdgesPerLine = 16;
    for (std::size_t position = 0; position < loop.size(); ++position) {
      if (position % kEdgesPerLine == 0) file_.write(fmt::format("\n{}edges", kObjNote));
      const std::optional<std::size_t>& edge = loop[backward ? loop.size() - 1 - position : position].edge;
      writeNumber(file_, " ", edge ? *edge + 1 : 0);
    }
  }

  template <class Spline>
  void beginElement(std::string_view keyword, const Spline& spline,
                    std::initializer_list<const KnotVector*> axes) {
    const bool isTrim = keyword == "curv2";
    for (std::size_t i = 0; i < spline.points().size(); ++i) {
      writeNumber(file_, isTrim ? "vp " : "v ", spline.points()[i].x);
      writeNumber(file_, " ", spline.points()[i].y);
      if (!isTrim) writeNumber(file_, " ", spline.points()[i].z);
      if (spline.isRational()) writeNumber(file_, " ", spline.weights()[i]);
      file_.put('\n');
    }
    file_.write(spline.isRational() ? "cstype rat bspline\ndeg" : "cstype bspline\ndeg");
    for (const KnotVector* axis : axes) writeNumber(file_, " ", axis->degree());
    file_.put('\n');
    file_.write(keyword);
    for (const KnotVector* axis : axes) {
      if (isTrim) continue;
      writeNumber(file_, " ", axis->domain().min);
      writeNumber(file_, " ", axis->domain().max);
    }
    for (std::size_t i = 0; i < spline.points().size(); ++i)
      writeListItem(file_, i, ++(isTrim ? trimVertices_ : vertices_));
    std::string_view parm = "\nparm u";
    for (const KnotVector* axis : axes) {
      file_.write(parm);
      for (std::size_t i = 0; i < axis->knots().size(); ++i) writeListItem(file_, i, axis->knots()[i]);
      parm = "\nparm v";
    }
    file_.put('\n');
  }

  void writeLoop(std::string_view keyword, const Loop& loop, std::size_t firstCurve, bool backward) {
    file_.write(keyword);
    for (std::size_t position = 0; position < loop.size(); ++position) {
      const std::size_t i = backward ? loop.size() - 1 - position : position;
      const auto [low, high] = loop[i].path.domain();
      writeListItem(file_, 3 * position, loop[i].reversed != backward ? high : low);
      writeNumber(file_, " ", loop[i].reversed != backward ? low : high);
      writeNumber(file_, " ", firstCurve + i);
    }
    if (std::ranges::any_of(loop, [](const Trim& trim) { return trim.edge.has_value(); }))
      writeEdges(loop, backward);
    file_.put('\n');
  }

  OutputFile& file_;
  std::string name_;
  std::size_t vertices_ = 0;
  std::size_t trimVertices_ = 0;
  std::size_t trimCurves_ = 0;
};

bool needsNotes(const Part& part) {
  return !part.edges.empty() || !part.bodies.empty() || std::ranges::any_of(part.faces, [](const Face& face) {
    return face.shape.kind != SurfaceKind::Spline || face.approximationError > 0;
  }) || std::ranges::any_of(part.wires, [](const Wire& wire) {
    return wire.shape.kind != CurveKind::Spline;
  });
}

}  // namespace

Warnings writeObj(OutputFile& file, const Model& model) {
  const Model flat = flattened(model);
  const Part& part = flat.parts().front();
  writeObjUnit(file, model.unit());
  if (needsNotes(part))
    file.write(fmt::format("{0}version {1}\n{0}gap {2}\n", kObjNote, kObjNotesVersion, widestJoin(part)));
  std::vector<std::optional<std::size_t>> bodyOf(part.faces.size());
  for (const Body& body : part.bodies) {
    file.write(fmt::format("{}{} {}\n", kObjNote, body.solid ? "solid" : "sheet", printable(body.name)));
    for (const std::size_t face : body.faces) bodyOf[face] = &body - part.bodies.data();
  }
  ObjWriter writer(file);
  for (const ObjectRef& object : flat.objects()) {
    if (object.kind == ObjectKind::Face)
      writer.write(part.faces[object.index], bodyOf[object.index]);
    else
      writer.write(part.wires[object.index]);
  }
  return {};
}

}  // namespace carreau

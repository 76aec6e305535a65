// The panel that describes and edits what is selected.
#include "geometry/evaluate/normal_at.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/support/text.hpp"
#include "renderer/viewer/ui/model_tree.hpp"
#include "renderer/viewer/ui/panels.hpp"
#include "renderer/viewer/ui/widgets.hpp"

#include <carreau/edit.hpp>
#include <carreau/measure.hpp>

#include <fmt/format.h>

namespace carreau::viewer::ui {
namespace {

/// A coordinate below this fraction of the size is rounding noise, and shows as 0.
constexpr double kLengthNoise = 1e-12;
/// The same for a curvature times the size. Second derivatives lose more digits.
constexpr double kCurvatureNoise = 1e-9;

/// Distinct knots, with their multiplicities.
void showKnots(const char* name, const KnotVector& knots) {
  constexpr std::size_t kMostInRow = 3;    // As many as the panel is wide.
  constexpr std::size_t kMostInTip = 200;  // A longer tooltip would outgrow the window.
  std::vector<std::string> parts;
  const std::span<const double> all = knots.knots();
  std::size_t next = 0;
  for (; next < all.size() && parts.size() < kMostInTip; next += knots.multiplicity(all[next]))
    parts.push_back(fmt::format(
        "{:.4g}{}", all[next],
        knots.multiplicity(all[next]) > 1 ? fmt::format("×{}", knots.multiplicity(all[next])) : ""));
  const std::string whole = fmt::format("{}{}", fmt::join(parts, "  "), next < all.size() ? " …" : "");
  labelledText(name, parts.size() <= kMostInRow
                         ? whole
                         : fmt::format("{}  … ({})", fmt::join(std::span(parts).first(kMostInRow - 1), "  "),
                                       all.size()));
  if (parts.size() <= kMostInRow || !ImGui::IsItemHovered()) return;
  ImGui::SetNextWindowSize({ems(30), 0});
  ImGui::BeginTooltip();
  wrappedText(whole);
  ImGui::EndTooltip();
}

std::string curvatureText(double curvature, double size) {
  return std::abs(curvature) * size < kCurvatureNoise
             ? "0  (straight)"
             : fmt::format("{:.4g}  (radius {:.5g})", curvature, 1 / std::abs(curvature));
}

/// Coordinates are the model's own, even in an exploded view.
const Mat4& unmovedPlacement(const Workspace& workspace) {
  return workspace.model().placements()[*workspace.selection()->placement].worldFromPart;
}

void showFace(Workspace& workspace, const Face& face, double size) {
  const Surface& surface = face.surface;
  Vec2& uv = workspace.parameters;
  labelledText("Degree",
               fmt::format("{} × {}, with {} × {} points", surface.u().degree(), surface.v().degree(),
                           surface.u().basisCount(), surface.v().basisCount()));
  showKnots("Knots in u", surface.u());
  showKnots("Knots in v", surface.v());
  slider("u", uv.x, surface.u().domain());
  slider("v", uv.y, surface.v().domain());
  const Mat4& worldFromPart = unmovedPlacement(workspace);
  // Only the patch at this point is carried into the world.
  const Surface placed =
      transformed(restrictTo(restrictTo(surface, Direction::V, spanAround(surface.v(), uv.y)), Direction::U,
                             spanAround(surface.u(), uv.x)),
                  worldFromPart);
  const double outward = face.reversed != mirrors(worldFromPart) ? -1 : 1;
  labelledText("Point",
               vectorText(transformed(worldFromPart, surface.pointAt(uv.x, uv.y)), kLengthNoise * size));
  labelledText("Normal", vectorText(glm::round(1e4 * outward * normalAt(placed, uv)) / 1e4, 0));
  const std::optional<SurfaceCurvature> k = curvatureAt(placed, uv.x, uv.y);
  if (!k) return;
  const auto clean = [](double value, double scale) {
    return std::abs(value) * scale < kCurvatureNoise ? 0 : value;
  };
  labelledText("Gaussian", fmt::format("{:.4g},  mean {:.4g}", clean(k->gaussian, size * size),
                                       clean(outward * k->mean, size)));
  labelledText("Principal", curvatureText(std::max(outward * k->max, outward * k->min), size) + "\n" +
                                curvatureText(std::min(outward * k->max, outward * k->min), size));
}

void showWire(Workspace& workspace, const Curve& curve, double size) {
  double& t = workspace.parameters.x;
  labelledText("Degree", fmt::format("{}, with {} points", curve.knots().degree(), curve.points().size()));
  showKnots("Knots", curve.knots());
  slider("t", t, curve.domain());
  if (int shown = workspace.construction ? 1 + static_cast<int>(*workspace.construction) : 0;
      segmentedControl("Show", shown, {"Point", "de Boor", "Casteljau"}))
    workspace.construction = shown == 0 ? std::nullopt : std::optional(static_cast<Algorithm>(shown - 1));
  labelledText("Point",
               vectorText(transformed(unmovedPlacement(workspace), curve.pointAt(t)), kLengthNoise * size));
  if (const auto curvature = curvatureAt(transformed(restrictTo(curve, spanAround(curve.knots(), t)),
                                                     workspace.selectedPlacement().worldFromPart),
                                         t))
    labelledText("Curvature", curvatureText(glm::length(*curvature), size));
}

void showHandle(Session& session, double size) {
  Workspace& workspace = session.workspace;
  ControlPoint value = workspace.document.valueOf(*workspace.handle);
  const auto take = [&](bool changed) {
    if (changed) session.apply([&] { workspace.document.setPoint(*workspace.handle, value); });
    if (ImGui::IsItemDeactivated()) workspace.document.commit();
  };
  constexpr double kPixelsPerSize = 500;  // A drag moves the point about as fast as it would in the picture.
  rowName("Position");
  take(ImGui::DragScalarN("##position", ImGuiDataType_Double, &value.position.x, 3,
                          static_cast<float>(size / kPixelsPerSize), nullptr, nullptr, "%.5g",
                          ImGuiSliderFlags_NoRoundToFormat));
  take(slider("Weight", value.weight, {std::min(0.05, value.weight), std::max(20.0, value.weight)}, "%.3f",
              ImGuiSliderFlags_Logarithmic));
}

void showEditing(Session& session, double size) {
  Workspace& workspace = session.workspace;
  if (workspace.handle) showHandle(session, size);
  if (int axis = workspace.dragAxis.value_or(-1) + 1;
      segmentedControl("Drag along", axis, {"View", "X", "Y", "Z"}))
    workspace.dragAxis = axis == 0 ? std::nullopt : std::optional(axis - 1);
  if (ImGui::Checkbox("Move coincident points too", &workspace.weldPoints)) workspace.handle.reset();
  const auto choose = [&](const char* name, void (Workspace::*step)(Direction), const char* forCurve) {
    int direction = -1;
    if (workspace.selectedFace() != nullptr ? segmentedControl(name, direction, {"In u", "In v"})
                                            : segmentedControl(name, direction, {forCurve}))
      session.apply([&] { (workspace.*step)(static_cast<Direction>(direction)); });
  };
  choose("Add a knot", &Workspace::insertKnot, "At t");
  choose("Elevate", &Workspace::elevateDegree, "By one degree");
}

/// Each step can be clicked, to select more.
void showPath(Session& session) {
  Workspace& workspace = session.workspace;
  const float end = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
  for (bool isFirst = true; const Selection& step : workspace.selection()->path(workspace.model())) {
    const std::string name = printable(shownName(session, step));
    if (!std::exchange(isFirst, false)) {
      ImGui::SameLine(0, ems(0.3F));
      ImGui::TextDisabled("/");
      if (ImGui::GetItemRectMax().x + ems(0.8F) + ImGui::CalcTextSize(name.c_str()).x < end)
        ImGui::SameLine(0, ems(0.3F));
    }
    wrappedText(name,
                ImGui::GetStyleColorVec4(step == workspace.selection() ? ImGuiCol_Text : ImGuiCol_CheckMark));
    if (ImGui::IsItemClicked()) workspace.select(step);
  }
}

void showSpline(Session& session) {
  Workspace& workspace = session.workspace;
  const Face* face = workspace.selectedFace();
  const bool rational =
      !controlNetOf(*workspace.selectedPart(), *workspace.selection()->object).weights.empty();
  const bool isTrimmed = face != nullptr && !face->loops.empty();
  const double size = workspace.document.scene().shape(workspace.selectedPlacement().part).set.radius;
  if (bool editing = workspace.tool == Tool::EditPoints; ImGui::Checkbox("Edit control points", &editing))
    workspace.setTool(editing ? Tool::EditPoints : Tool::Select);
  if (workspace.tool == Tool::EditPoints) {
    showEditing(session, size);
    ImGui::Separator();
  }
  labelledText("Spline",
               fmt::format("{}{}", rational ? "rational" : "polynomial", isTrimmed ? ", trimmed" : ""));
  if (face != nullptr)
    showFace(workspace, *face, size);
  else
    showWire(workspace, workspace.selectedWire()->curve, size);
}

}  // namespace

void showSelectionPanel(Session& session) {
  Workspace& workspace = session.workspace;
  if (!workspace.selection()) return hint("Click a face or a curve. With Ctrl, its body.");
  showPath(session);
  const std::optional<Dimensions>& dimensions = session.inspector.dimensions;
  if (dimensions && workspace.selectedPart() != nullptr) labelledText("Shape", shapeName(*dimensions));
  showFacts(session, session.facts());
  if (session.inspector.isBusy() && workspace.selectedPart() == nullptr) hint("Measuring…");
  showFactTools(session);
  if (workspace.selectedPart() == nullptr) return;
  // Few ask for the knots of a plane or a cylinder.
  const Face* face = workspace.selectedFace();
  const bool isAnalytic = face != nullptr && face->shape.kind != SurfaceKind::Spline;
  if (!isAnalytic || workspace.tool == Tool::EditPoints ||
      ImGui::TreeNodeEx("As a spline", ImGuiTreeNodeFlags_NoTreePushOnOpen))
    showSpline(session);
}

}  // namespace carreau::viewer::ui

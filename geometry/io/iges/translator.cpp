#include "geometry/io/iges/translator.hpp"

#include "geometry/brep/recognition.hpp"
#include "geometry/io/cad/part_finishing.hpp"
#include "geometry/io/iges/curves.hpp"
#include "geometry/io/iges/joined_faces.hpp"
#include "geometry/io/iges/loose_faces.hpp"
#include "geometry/io/iges/structure.hpp"

#include <fmt/core.h>

namespace carreau::iges {
namespace {

struct PartJob {
  PartContents contents;
  JoinedFaces joined;
  cad::Findings findings;
  double widestGap = 0;
};

void appendFaces(Part other, Part& part) {
  for (Body& body : other.bodies) {
    for (std::size_t& face : body.faces) face += part.faces.size();
    part.bodies.push_back(std::move(body));
  }
  for (Face& face : other.faces) {
    for (Loop& loop : face.loops)
      for (Trim& trim : loop)
        if (trim.edge) *trim.edge += part.edges.size();
    part.faces.push_back(std::move(face));
  }
  std::ranges::move(other.edges, std::back_inserter(part.edges));
}

void addWires(const ListedShape& curve, Part& part) {
  for (Segment& segment : segmentsOf(curve.entity, curve.matrix)) {
    Edge& edge = segment.edge;
    if (edge.shape.kind == CurveKind::Spline) edge.shape = brep::recognisedShape(edge.curve);
    part.wires.push_back({std::move(edge.curve), curve.entity.name(), curve.color(), edge.shape});
  }
}

/// A colour that all faces have, or else one that they all inherit, is the part's, so that an instance's can
/// replace it.
void hoistColor(const PartJob& job, Part& part) {
  part.color = cad::commonColor(part.faces, &Face::color);
  if (!part.color && (job.joined.faces.empty() || job.contents.loose.empty()))
    part.color = cad::commonColor(job.joined.faces.empty() ? job.contents.loose : job.joined.faces,
                                  &ListedShape::inheritedColor);
  cad::dropRepeatedColor(part);
}

Part readPart(PartJob& job, const std::string& name, ParallelProgress& progress) {
  // Of the faces' size. A narrower gap is the rounding of the file's numbers.
  constexpr double kRounding = 1e-8;
  Part part{.name = name};
  if (!job.joined.faces.empty()) addJoinedFaces(job.joined, part, progress, job.findings);
  if (!job.contents.loose.empty()) {
    SewnPart sewn = readLooseFaces(job.contents.loose, progress, job.findings);
    if (sewn.widestGap > kRounding * sewn.size) job.widestGap = sewn.widestGap;
    appendFaces(std::move(sewn.part), part);
  }
  for (const ListedShape& curve : job.contents.curves)
    cad::attempt("curve", curve.entity, job.findings, [&] { addWires(curve, part); });
  std::erase_if(part.bodies, [](const Body& body) { return body.faces.empty(); });
  hoistColor(job, part);
  return part;
}

/// Which nodes some root leads to. The others are hidden, or were gathered into another part.
std::vector<bool> nodesInUse(const Structure& structure) {
  std::vector<bool> inUse(structure.nodes.size());
  const auto mark = [&](std::span<const cad::AssemblyLink> links) {
    for (const cad::AssemblyLink& link : links) inUse[link.node] = true;
  };
  mark(structure.roots);
  for (std::size_t node = inUse.size(); node-- > 0;)
    if (inUse[node]) mark(structure.nodes[node].children);
  return inUse;
}

}  // namespace

cad::Translation translate(std::string bytes, const ReadOptions& options) {
  const IgesFile file(std::move(bytes));
  cad::Findings findings;
  Structure structure = readStructure(file, options.hidden, findings);
  const std::vector<bool> inUse = nodesInUse(structure);
  ParallelProgress progress(options.progress);
  std::vector<PartJob> jobs(inUse.size());
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    if (!inUse[i]) continue;
    jobs[i].contents = std::move(structure.contents[i]);
    jobs[i].joined = listJoinedFaces(jobs[i].contents.joined, findings);
    progress.expect(jobs[i].joined.faces.size() + jobs[i].contents.loose.size());
  }
  progress.forEach(jobs.size(), 0, [&](std::size_t i) {
    structure.nodes[i].part = readPart(jobs[i], structure.nodes[i].name, progress);
  });

  double widestGap = 0;
  for (PartJob& job : jobs) {
    findings.append(std::move(job.findings));
    widestGap = std::max(widestGap, job.widestGap);
  }
  std::ranges::move(file.warnings(), std::inserter(findings.warnings, findings.warnings.begin()));
  if (widestGap > file.resolution())
    findings.warnings.push_back(fmt::format(
        "its faces were sewn across gaps of up to {:.2g} mm, though it claims a resolution of {:.2g} mm",
        widestGap, file.resolution()));
  cad::Translation translation = unfold(std::move(structure.nodes), structure.roots, options.hidden,
                                        structure.hiddenCount, std::move(findings));
  translation.result.sewnGap = widestGap;
  return translation;
}

}  // namespace carreau::iges

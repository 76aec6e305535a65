// Turns an SVG file into a model, and what was passed over into warnings.
#include "geometry/brep/recognition.hpp"
#include "geometry/io/svg/painter.hpp"
#include "geometry/io/svg/svg.hpp"
#include "geometry/support/length_units.hpp"
#include "geometry/support/text.hpp"
#include "geometry/support/unpack.hpp"

#include <fmt/core.h>

namespace carreau {
namespace {

/// By their lines, since the painting lists them by their addresses.
void reportOn(const svg::Painting& painting, const std::string& file, ReadResult& result) {
  std::multimap<std::size_t, std::string> warnings;
  for (const auto& [remark, elements] : painting.remarks) {
    const std::size_t line = std::ranges::min(elements, {}, &svg::Element::line)->line;
    const std::string others = elements.size() > 1 ? fmt::format(" (and {} more)", elements.size() - 1) : "";
    warnings.emplace(line, fmt::format("{}:{}: {}{}: {}", file, line, remark.noun, others, remark.text));
  }
  for (const auto& [line, warning] : warnings) result.warnings.push_back(warning);
  std::set<std::tuple<std::size_t, std::string, std::string>> faults;
  for (const auto& [element, cause] : painting.faults) faults.emplace(element->line, element->name, cause);
  for (const auto& [line, name, cause] : faults)
    result.unreadFaces.push_back({fmt::format("<{}> on line {}", name, line), cause});
}

[[noreturn]] void refuseEmpty(const ReadResult& result, const std::string& file) {
  if (!result.unreadFaces.empty())
    throw FileError(fmt::format("{}: {}", file, describeFailures(result).front()));
  std::string message = file + ": the drawing has no paths or shapes";
  for (const std::string& warning : result.warnings) message += "; line " + warning.substr(file.size() + 1);
  throw FileError(message);
}

}  // namespace

ReadResult readSvg(Input input, const ReadOptions& options) {
  const std::string file = inputName(input.path);
  try {
    const std::string text = decodeText(unpackIfCompressed(input.takeBytes()));
    if (trimmed(text, " \t\r\n").empty()) throw InvalidArgument("the file is empty");
    const svg::XmlDocument document = svg::parseXml(text, file);
    if (document.root.name != "svg")
      throw InvalidArgument(
          fmt::format("this is XML, but its root is {}, not 'svg'", excerpt(document.root.name)));
    const svg::StyleSheet sheet(document.root);
    const svg::Page page =
        svg::pageOf(document.root, options.unit ? std::optional(millimetresIn(*options.unit)) : std::nullopt);
    svg::Painting painting = svg::paint(document.root, sheet, page, options.hidden);
    ReadResult result;
    reportOn(painting, file, result);
    if (painting.wires.empty()) refuseEmpty(result, file);
    if (document.hasExternalEntities)
      result.warnings.push_back(file + ": entities in other files are not read");
    if (sheet.unknownRules() > 0)
      result.warnings.push_back(
          fmt::format("{}: {} passed over: only selectors by type, class and id are known", file,
                      counted(sheet.unknownRules(), "style rule")));
    svg::VisibleFills fills = svg::visibleFills(std::move(painting.fills), page.border);
    if (fills.isCutByPage) result.warnings.push_back(file + ": what is filled beyond the page is cut off");
    Part part{.faces = std::move(fills.faces), .wires = std::move(painting.wires)};
    for (Wire& wire : part.wires) wire.shape = brep::recognisedShape(wire.curve);
    part.order.assign(part.wires.size(), ObjectKind::Wire);
    part.order.resize(part.wires.size() + part.faces.size(), ObjectKind::Face);
    result.model = Model(std::vector{std::move(part)}, {}, Unit::Millimetre);
    return result;
  } catch (const InvalidArgument& fault) {
    throw FileError(fmt::format("{}: {}", file, fault.what()));
  }
}

}  // namespace carreau

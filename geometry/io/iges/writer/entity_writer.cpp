#include "geometry/io/iges/writer/entity_writer.hpp"

#include "geometry/io/iges/records.hpp"

#include <fmt/format.h>

namespace carreau::iges {

void ParameterText::addString(std::string_view text) {
  const std::string encoded = cad::encodeString(text, cad::Quoting::None);
  if (!encoded.empty()) word_ = fmt::format("{}H{}", encoded.size(), encoded);
  place();
}

void ParameterText::place() {
  if (const std::size_t room = width_ - text_.size() % width_; word_.size() >= room && room < width_)
    text_.append(room, ' ');
  text_.append(word_).append(",");
}

std::string ParameterText::finish() && {
  text_.back() = ';';
  text_.append((width_ - text_.size() % width_) % width_, ' ');
  return std::move(text_);
}

ParameterText EntityWriter::start(Type type) {
  return std::move(ParameterText(kParameterWidth).add(static_cast<int>(type)));
}

Pointer EntityWriter::colorEntity(const Color& color) {
  const auto unit = [](float value) { return value > 0 ? std::min(value, 1.0F) : 0; };
  lostOpacity_ = lostOpacity_ || color.alpha < 1;
  const auto [entry, isNew] = colors_.try_emplace({unit(color.red), unit(color.green), unit(color.blue)});
  const auto [red, green, blue] = entry->first;
  if (isNew)
    entry->second =
        add(Type::ColorDefinition, {.independent = true}, 100.0 * red, 100.0 * green, 100.0 * blue);
  return entry->second;
}

Pointer EntityWriter::add(Type type, ParameterText parameters, const Attributes& attributes) {
  const auto color = static_cast<std::int64_t>(attributes.color ? colorEntity(*attributes.color) : 0);
  if (!attributes.name.empty())
    parameters.add(0, 1, add(Type::Property, {.form = kNameForm}, 1, attributes.name));
  const std::string text = std::move(parameters).finish();
  const Pointer pointer = directoryRecords_ + 1;
  const bool defines = type == Type::ColorDefinition || type == Type::SubfigureDefinition;
  // Visible; dependent or not; a definition or geometry; and with members that keep their own
  // attributes.
  fmt::format_to(std::back_inserter(directory_),
                 FMT_COMPILE("{:8}{:8}{:8}{:8}{:8}{:8}{:8}{:8}00{:02}{:02}01D{:7}\n"), static_cast<int>(type),
                 parameterRecords_ + 1, 0, 0, 0, 0, attributes.matrix, 0,
                 attributes.independent || type == Type::Matrix ? 0 : 1, defines ? 2 : 0, pointer);
  fmt::format_to(std::back_inserter(directory_), FMT_COMPILE("{:8}{:8}{:8}{:8}{:8}{:32}D{:7}\n"),
                 static_cast<int>(type), 0, -color, text.size() / kParameterWidth, attributes.form, 0,
                 pointer + 1);
  directoryRecords_ += 2;
  for (std::size_t at = 0; at < text.size(); at += kParameterWidth) {
    parameters_.append(text, at, kParameterWidth);
    fmt::format_to(std::back_inserter(parameters_), FMT_COMPILE("{:8}P{:7}\n"), pointer, ++parameterRecords_);
  }
  return pointer;
}

void EntityWriter::write(OutputFile& file, double resolution, double reach) const {
  constexpr std::size_t kMostRecords = 9'999'999;
  constexpr int kMillimetres = 2;
  constexpr int kVersion53 = 11;
  constexpr std::string_view kNoTime = "19700101.000000";
  if (std::max(directoryRecords_, parameterRecords_) > kMostRecords)
    throw InvalidArgument(fmt::format(
        "the model needs more than the {} records that IGES can number; write STEP", kMostRecords));
  ParameterText global(kDataWidth);
  global.add(",", ";", "model", "model.igs", "Carreau", "Carreau");
  // The bits of an integer, and the range and the digits of a float and of a double.
  global.add(32, 38, 6, 308, 15);
  global.add("model", 1.0, kMillimetres, "MM", 1, 1.0, kNoTime, resolution, reach, "", "", kVersion53, 0,
             kNoTime);
  const std::string text = std::move(global).finish();
  const std::size_t globalRecords = text.size() / kDataWidth;
  file.write(fmt::format("{:{}}S{:7}\n", "", kDataWidth, 1));
  for (std::size_t i = 0; i < globalRecords; ++i)
    file.write(fmt::format("{}G{:7}\n", text.substr(i * kDataWidth, kDataWidth), i + 1));
  file.write(directory_);
  file.write(parameters_);
  file.write(
      fmt::format("{:{}}T{:7}\n",
                  fmt::format("S{:7}G{:7}D{:7}P{:7}", 1, globalRecords, directoryRecords_, parameterRecords_),
                  kDataWidth, 1));
}

}  // namespace carreau::iges

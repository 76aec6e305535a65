// An entity's parameters, and the attributes that its directory entry points to.
#include "geometry/io/cad/escaped_text.hpp"
#include "geometry/io/iges/iges_file.hpp"
#include "geometry/io/iges/references.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>
#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include <algorithm>

namespace carreau::iges {
namespace {

/// The nearest rotation or reflection, if the matrix is one but for rounding. A circle then stays a circle.
glm::dmat3 squaredUp(glm::dmat3 linear) {
  // Of files that hold floats, and of exact ones, which are left as they are.
  constexpr Interval kRounding{4e-15, 1e-5};
  const glm::dmat3 error = glm::transpose(linear) * linear - glm::dmat3(1);
  if (!kRounding.contains(glm::length(error[0]) + glm::length(error[1]) + glm::length(error[2])))
    return linear;
  // Each of Newton's steps toward the polar factor squares the error.
  for (int step = 0; step < 2; ++step) linear = (linear + glm::transpose(glm::inverse(linear))) / 2.0;
  return linear;
}

Mat4 matrixFrom(const Parameters& parameters) {
  const std::span<const double> m = parameters.reals(1, 12);
  Mat4 matrix(squaredUp({m[0], m[4], m[8], m[1], m[5], m[9], m[2], m[6], m[10]}));
  matrix[3] = {m[3], m[7], m[11], 1};
  return matrix;
}

}  // namespace

std::string decodedName(std::string_view raw) {
  return cad::decodeString(trimmed(raw), cad::Quoting::None).text;
}

Parameters Entity::parameters() const {
  const DirectoryEntry& own = entry();
  if (own.damaged) fail("a field of its directory entry is no number");
  if (own.endRecord == 0) fail("its parameters are not where its directory entry says");
  const std::span records =
      std::span(file_->sections_.parameters).subspan(own.firstRecord, own.endRecord - own.firstRecord);
  if (records.size() == 1) return {splitOwner(records[0].data).parameters, file_->delimiters_};
  std::string text;
  text.reserve(records.size() * kParameterWidth);
  for (const Record& record : records) text += splitOwner(record.data).parameters;
  return {text, file_->delimiters_};
}

Entity Entity::follow(std::int64_t pointer) const {
  if (pointer < 1 || pointer % 2 == 0 || static_cast<std::size_t>(pointer / 2) >= file_->size())
    fail(fmt::format("it refers to D{}, where no entity starts", pointer));
  return {*file_, static_cast<std::size_t>(pointer / 2)};
}

Entity Entity::follow(std::int64_t pointer, Type type, std::string_view role) const {
  const Entity entity = follow(pointer);
  if (entity.type() != type) entity.refuseAs(role);
  return entity;
}

Mat4 Entity::matrix() const {
  // Files chain two or three.
  constexpr int kLongestChain = 64;
  Mat4 product(1);
  int length = 0;
  for (Entity link = *this; link.entry().matrix != 0;) {
    if (++length > kLongestChain) fail("its matrices refer to each other without end");
    link = link.follow(link.entry().matrix, Type::Matrix, "a matrix");
    product = link.read(matrixFrom) * product;
  }
  return product;
}

Mat4 Entity::asMatrix() const {
  return matrix() * read(matrixFrom);
}

std::optional<Color> Entity::color() const {
  constexpr std::array<Color, 8> kNumbered{
      {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}}};
  const std::int64_t number = entry().color;
  if (number >= 0)
    return number > 0 && number <= std::ssize(kNumbered) ? std::optional(kNumbered[number - 1])
                                                         : std::nullopt;
  try {
    const Parameters percentages = follow(-number, Type::ColorDefinition, "a colour").parameters();
    const auto component = [&](std::size_t i) {
      return static_cast<float>(std::clamp(percentages.real(i) / 100, 0.0, 1.0));
    };
    return Color{component(1), component(2), component(3)};
  } catch (const InvalidArgument&) {
    remark("its colour is damaged, and is left out");
    return std::nullopt;
  }
}

std::string Entity::name() const {
  constexpr std::size_t kLabelField = 7;
  if (file_->hasNameProperties_) try {
      const Parameters p = parameters();
      std::size_t at = ownParameterCount(*this, p).value_or(p.size());
      if (at < p.size()) at += 1 + p.count(at);
      for (std::size_t i = 1; at < p.size() && i <= p.count(at); ++i)
        if (const Entity property = follow(p.integer(at + i));
            property.type() == Type::Property && property.form() == kNameForm)
          return decodedName(property.parameters().text(2));
    } catch (const InvalidArgument&) {
      remark("its properties are damaged, so it may have lost its name");
    }
  const std::string_view record = file_->sections_.directory[2 * index_ + 1].data;
  if (record.size() < 2 * kFieldWidth) return "";
  const bool isAscii = std::ranges::none_of(record, [](unsigned char c) { return c >= 0x80; });
  const std::size_t end = record.size() - kFieldWidth;
  const std::size_t start = isAscii ? end - kFieldWidth : std::min(kLabelField * kFieldWidth, end);
  std::string name = decodedName(record.substr(start, end - start));
  if (const std::int64_t subscript = toInteger(trimmed(record.substr(end))).value_or(0);
      subscript > 0 && !name.empty())
    name += fmt::format("({})", subscript);
  return name;
}

std::string Entity::label() const {
  return fmt::format("D{}", 2 * index_ + 1);
}

std::string Entity::place() const {
  const Sections& sections = file_->sections_;
  const Record& record = entry().endRecord > 0 && !entry().damaged ? sections.parameters[entry().firstRecord]
                                                                   : sections.directory[2 * index_];
  return fmt::format("line {}, entity {} at {}", record.line, static_cast<int>(type()), label());
}

void Entity::fail(std::string_view cause) const {
  throw InvalidArgument(fmt::format("{}: {}", place(), cause));
}

void Entity::refuseAs(std::string_view role) const {
  fail(fmt::format("it is not known as {}", role));
}

void Entity::remark(std::string text) const {
  const std::scoped_lock lock(file_->remarksMutex_);
  file_->remarks_[std::move(text)].insert(index_);
}

}  // namespace carreau::iges

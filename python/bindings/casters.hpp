// Small values cross to and from Python as tuples. A matrix is a tuple of rows.
#pragma once

#include "python/bindings/bindings.hpp"

#include <glm/matrix.hpp>
#include <nanobind/stl/array.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <bit>

// NOLINTBEGIN(readability-identifier-naming): nanobind sets these names.
namespace nanobind::detail {

/// For a `Type` that has the same bytes as the array `Plain`, after any transposing.
template <class Type, class Plain>
struct SameBytesCaster {
  NB_TYPE_CASTER(Type, io_name("typing.Any", "typing.Any"))

  static Type inRows(const Type& given) {
    if constexpr (requires { typename Type::col_type; }) return glm::transpose(given);
    return given;
  }
  bool from_python(handle source, auto flags, cleanup_list* cleanup) noexcept {
    make_caster<Plain> plain;
    if (!plain.from_python(source, flags, cleanup)) return false;
    value = inRows(std::bit_cast<Type>(plain.value));
    return true;
  }
  static handle from_cpp(const Type& given, rv_policy /*policy*/, cleanup_list* cleanup) noexcept {
    return make_caster<Plain>::from_cpp(std::bit_cast<Plain>(inRows(given)), rv_policy::move, cleanup);
  }
};

template <std::size_t kRows, std::size_t kColumns>
using Table = std::array<std::array<double, kColumns>, kRows>;

template <>
struct type_caster<carreau::Vec2> : SameBytesCaster<carreau::Vec2, std::array<double, 2>> {};
template <>
struct type_caster<carreau::Vec3> : SameBytesCaster<carreau::Vec3, std::array<double, 3>> {};
template <>
struct type_caster<carreau::Interval> : SameBytesCaster<carreau::Interval, std::array<double, 2>> {};
template <>
struct type_caster<carreau::Color> : SameBytesCaster<carreau::Color, std::array<float, 4>> {};
template <>
struct type_caster<carreau::Axis> : SameBytesCaster<carreau::Axis, Table<2, 3>> {};
template <>
struct type_caster<carreau::Plane> : SameBytesCaster<carreau::Plane, Table<2, 3>> {};
template <>
struct type_caster<carreau::Box> : SameBytesCaster<carreau::Box, Table<2, 3>> {};
template <>
struct type_caster<carreau::Mat3> : SameBytesCaster<carreau::Mat3, Table<3, 3>> {};
template <>
struct type_caster<carreau::Mat4> : SameBytesCaster<carreau::Mat4, Table<4, 4>> {};

template <>
struct type_caster<carreau::python::Message> {
  NB_TYPE_CASTER(carreau::python::Message, const_name("str"))

  static handle from_cpp(const Value& message, rv_policy /*policy*/, cleanup_list* /*cleanup*/) noexcept {
    return PyUnicode_DecodeUTF8(message.text.data(), std::ssize(message.text), "backslashreplace");
  }
};

}  // namespace nanobind::detail
// NOLINTEND(readability-identifier-naming)

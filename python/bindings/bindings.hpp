// The module carreau._core is a thin copy of the public C++ API. The package's Python code gives it its
// manners.
#pragma once

#include <carreau/mesh.hpp>

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <atomic>

namespace carreau::python {

namespace nb = nanobind;

void bindSplines(nb::module_& module);
void bindModelling(nb::module_& module);
void bindModels(nb::module_& module);
void bindMeshes(nb::module_& module);
void bindDrawing(nb::module_& module);
void bindArchive(nb::module_& module);

/// For a function that touches no Python object.
using Unlocked = nb::call_guard<nb::gil_scoped_release>;

/// Shared by a long call and the Python thread that waits for it.
struct Progress {
  /// Not an Error, so that nothing takes it for one face's failure.
  struct Cancelled : std::exception {};

  std::function<void(double)> reporter() {
    return [this](double done) {
      if (cancelled) throw Cancelled();
      fraction = done;
    };
  }

  std::atomic<double> fraction = 0;
  std::atomic<bool> cancelled = false;
};

/// Text for people. It may hold a file's name that is not UTF-8, which is then escaped.
struct Message {
  std::string text;
};

inline std::vector<Message> messagesOf(std::span<const std::string> texts) {
  std::vector<Message> messages;
  messages.reserve(texts.size());
  for (const std::string& text : texts) messages.push_back({text});
  return messages;
}

/// An array of doubles from Python, with this many columns; 0 for a flat one.
template <int kColumns>
using Rows =
    nb::ndarray<const double, std::conditional_t<kColumns == 0, nb::ndim<1>, nb::shape<-1, kColumns>>,
                nb::c_contig, nb::device::cpu>;

template <class Row, class Array>
std::span<const Row> spanOf(const Array& rows) {
  return {reinterpret_cast<const Row*>(rows.data()), rows.shape(0)};
}

template <class Row, class Array>
std::vector<Row> vectorOf(const Array& rows) {
  const std::span<const Row> all = spanOf<Row>(rows);
  return {all.begin(), all.end()};
}

/// A read-only NumPy array on memory that a bound object owns. A property keeps that object alive.
template <class Number>
using View = nb::ndarray<nb::numpy, const Number>;

template <class Number, class Range>
View<Number> viewOf(const Range& rows) {
  constexpr std::size_t kRowBytes = sizeof(*rows.data());
  constexpr std::size_t kWidth = kRowBytes / sizeof(Number);
  // With no address, an empty array could not be told from a failure.
  static constexpr Number kNothing{};
  const Number* data = rows.empty() ? &kNothing : reinterpret_cast<const Number*>(rows.data());
  const std::array<std::size_t, 2> shape{rows.size(), kWidth};
  return View<Number>(data, kWidth == 1 ? 1 : 2, shape.data());
}

}  // namespace carreau::python

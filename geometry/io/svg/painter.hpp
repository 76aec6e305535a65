// Walks an SVG document as a renderer would, and collects what it draws.
#pragma once

#include "geometry/io/svg/fills.hpp"
#include "geometry/io/svg/style.hpp"
#include "geometry/io/svg/viewport.hpp"

#include <carreau/io.hpp>

#include <set>

namespace carreau::svg {

/// The elements of which one thing is true, for one warning about them all.
struct Remark {
  std::string_view noun;
  std::string_view text;

  auto operator<=>(const Remark&) const = default;
};

struct Painting {
  std::vector<Wire> wires;
  std::vector<Fill> fills;
  std::map<Remark, std::set<const Element*>> remarks;
  /// Elements that are lost, wholly or from their fault on.
  std::map<const Element*, std::string> faults;
};

/// With `takesHidden`, also what is not displayed. Throws InvalidArgument if references multiply beyond a
/// limit.
Painting paint(const Element& root, const StyleSheet& sheet, const Page& page, bool takesHidden);

}  // namespace carreau::svg

// Colours, as the CAx-IF's recommended practices for model styling have them.
#pragma once

#include "geometry/io/step/writer/record_writer.hpp"

#include <carreau/model.hpp>

#include <map>

namespace carreau::step {

struct StyledItem {
  Reference item;
  ObjectKind kind = ObjectKind::Face;
  /// The record that gives it its own colour.
  std::optional<Reference> style;
};

class StyleWriter {
public:
  explicit StyleWriter(RecordWriter& records) : records_(records) {}

  StyledItem paint(Reference item, ObjectKind kind, const std::optional<Color>& color);
  /// Only where the link of an assembly places the item.
  void paintIn(Reference link, StyledItem& styled, const Color& color);
  void finish(Reference context);

private:
  Reference assignment(const Color& color, ObjectKind kind);

  RecordWriter& records_;
  std::map<std::tuple<float, float, float, float, ObjectKind>, Reference> assignments_;
  std::vector<Reference> styles_;
};

}  // namespace carreau::step

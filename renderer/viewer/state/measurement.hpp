// The one or two features that the measuring tool has picked, and what they measure.
#pragma once

#include "renderer/viewer/state/feature_picker.hpp"

namespace carreau::viewer {

struct Measurement {
  /// A third starts anew.
  void add(Pick pick) {
    if (picks.size() == 2) *this = {};
    dimensions.push_back(dimensionsOf(pick.feature));
    picks.push_back(std::move(pick));
    if (picks.size() == 2) relation = relationOf(picks[0].feature, picks[1].feature);
  }

  std::vector<Pick> picks;
  /// For each of them.
  std::vector<Dimensions> dimensions;
  std::optional<Relation> relation;
};

}  // namespace carreau::viewer

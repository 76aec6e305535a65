// Patches grouped by what their shaders must know in advance. Each group is drawn by one command.
#pragma once

#include "shaders/draw/interface.h"

#include <array>
#include <cstdint>
#include <map>
#include <vector>

namespace carreau::draw {

/// What the patches of one batch have in common. Batches are drawn in its order.
struct BatchKey {
  bool isFace() const { return role <= gpu::kRoleRim; }
  auto operator<=>(const BatchKey&) const = default;

  /// The patch buffer that holds them.
  std::uint32_t buffer = 0;
  std::uint32_t role = gpu::kRoleInterior;
  /// No degree of a net or a side is larger.
  std::uint32_t mostDegree = 0;

  // The rest matter only for faces.
  std::uint32_t normalSource = gpu::kNormalOfSpline;
  /// Low degrees, which have fragment shaders of their own, or gpu::kAnyDegree.
  std::array<std::uint32_t, 2> degree{};
  bool rational = false;
  /// As in Patch.
  bool enclosing = false;
};

/// The offsets of each batch's patches in their buffer.
using Batches = std::map<BatchKey, std::vector<std::uint32_t>>;

/// The batches that one patch is in.
struct BatchMembership {
  void addTo(Batches& batches, std::uint32_t offset) const {
    for (BatchKey batch = key; roles >> batch.role != 0; ++batch.role)
      if (roles >> batch.role & 1) batches[batch].push_back(offset);
  }
  bool operator==(const BatchMembership&) const = default;

  /// With the first role.
  BatchKey key;
  /// A bit for each role.
  std::uint32_t roles = 0;
};

}  // namespace carreau::draw

// The order in which devices are tried when the user names none.
#pragma once

#include <carreau/device.hpp>

#include <utility>

namespace carreau::vulkan {

/// Whether `a` is a better default than `b`: by kind, and then by whether it has tessellation shaders.
inline bool isPreferred(const DeviceInfo& a, const DeviceInfo& b) {
  return std::pair(a.kind, !a.tessellation) < std::pair(b.kind, !b.tessellation);
}

}  // namespace carreau::vulkan

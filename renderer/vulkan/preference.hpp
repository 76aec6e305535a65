// The order in which devices are tried when the user names none.
#pragma once

#include <carreau/device.hpp>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

namespace carreau::vulkan {

/// A desktop's "launch with this graphics card" sets one of these, and a layer of the driver then lists that
/// card first.
inline bool environmentChoosesDevice() {
  return std::ranges::any_of(std::array{"DRI_PRIME", "MESA_VK_DEVICE_SELECT", "VK_LOADER_DEVICE_SELECT",
                                        "__NV_PRIME_RENDER_OFFLOAD", "__VK_LAYER_NV_optimus"},
                             [](const char* name) {
                               const char* value = std::getenv(name);
                               return value != nullptr && *value != 0;
                             });
}

/// Whether `a` is a better default than `b`: by kind, and then by whether it has tessellation shaders; or by
/// the loader's order, if the environment has chosen a device.
inline bool isPreferred(const DeviceInfo& a, const DeviceInfo& b) {
  if (environmentChoosesDevice()) return a.index < b.index;
  return std::pair(a.kind, !a.tessellation) < std::pair(b.kind, !b.tessellation);
}

}  // namespace carreau::vulkan

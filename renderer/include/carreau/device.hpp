// Listing and opening Vulkan devices, for drawing and for evaluation.
#pragma once

#include <carreau/error.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace carreau {

namespace vulkan {
class Context;
}

/// In the order of preference.
enum class DeviceKind { Discrete, Integrated, Virtual, Other, Software };

struct DeviceInfo {
  /// The place in listDevices().
  std::size_t index = 0;
  std::string name;
  DeviceKind kind = DeviceKind::Other;
  /// Such as "1.3.230".
  std::string vulkanVersion;
  /// The largest heap of the device's own memory.
  std::uint64_t memoryBytes = 0;
  /// Tessellation shaders with cull distances, without which it draws by compute shaders.
  bool tessellation = false;
  /// 64-bit floats in shaders, which evaluation in double needs.
  bool float64 = false;
  /// True for the one device that is tried first when DeviceOptions::index is not set.
  bool isDefault = false;
};

/// Every device with Vulkan 1.1 or later, in the loader's order. Never empty: with none, it throws a
/// DeviceError that says what to install.
std::vector<DeviceInfo> listDevices();

struct DeviceOptions {
  /// A place in listDevices(). Without one, the first of the most preferred devices is taken, or the one
  /// that a variable such as DRI_PRIME chooses.
  std::optional<std::size_t> index;
  /// If set, the Khronos validation layer runs, with synchronization checks, and each warning or error
  /// comes here, on any thread. It must not throw. If unset, the environment variable CARREAU_VALIDATE=1
  /// runs the layer too, and a message then makes the work that caused it throw DeviceError.
  std::function<void(const std::string&)> onValidationMessage;
  /// If set, compiled pipelines are kept in this folder from run to run.
  std::filesystem::path cacheFolder;
};

/// An open Vulkan device. Copies share it, what is made from it keeps it open, and threads may share it.
class Device {
public:
  /// Throws DeviceError if there is no such device or it cannot be opened.
  explicit Device(const DeviceOptions& options = {});

  const DeviceInfo& info() const;

private:
  friend class vulkan::Context;

  std::shared_ptr<vulkan::Context> context_;
};

}  // namespace carreau

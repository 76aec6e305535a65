// `carreau devices`: lists the Vulkan devices.
#include "app/support/console.hpp"
#include "app/support/values.hpp"

#include <carreau/device.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <array>

namespace carreau::app {
namespace {

const char* kindName(DeviceKind kind) {
  constexpr std::array kNames{"discrete", "integrated", "virtual", "other", "software"};
  return kNames.at(static_cast<std::size_t>(kind));
}

class DevicesCommand final : public Command {
public:
  Usage usage() override {
    return {"devices", "List the Vulkan devices, and what each can do", {jsonOption(json_)}, {}};
  }

  ExitStatus run() override {
    Json list = Json::array();
    for (const DeviceInfo& device : listDevices()) {
      list.push_back({{"index", device.index},
                      {"name", device.name},
                      {"kind", kindName(device.kind)},
                      {"vulkan", device.vulkanVersion},
                      {"memory_bytes", device.memoryBytes},
                      {"tessellation", device.tessellation},
                      {"float64", device.float64},
                      {"default", device.isDefault}});
      if (!json_) print(device);
    }
    if (json_) printJson({{"devices", std::move(list)}});
    return ExitStatus::Done;
  }

private:
  static void print(const DeviceInfo& device) {
    printLine(fmt::format("{}: {}{}", device.index, device.name, device.isDefault ? " (default)" : ""));
    printLine(fmt::format("   {} device, Vulkan {}, {} MiB", kindName(device.kind), device.vulkanVersion,
                          device.memoryBytes >> 20));
    printLine(fmt::format("   drawing: {}",
                          device.tessellation ? "tessellation and compute pipelines" : "compute pipeline"));
    printLine(fmt::format("   evaluation: {}",
                          device.float64 ? "single and double precision" : "single precision"));
  }

  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> makeDevicesCommand() {
  return std::make_unique<DevicesCommand>();
}

}  // namespace carreau::app

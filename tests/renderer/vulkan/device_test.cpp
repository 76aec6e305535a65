#include "renderer/vulkan/buffer.hpp"
#include "tests/renderer/gpu_test.hpp"

#include <gmock/gmock.h>

#include <cstdlib>
#include <numeric>
#include <thread>

namespace carreau::vulkan {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;
using Buffers = test::GpuTest;

void writeTwiceWithoutBarrier(const Context& context) {
  const Buffer from(context, 64, Memory::Upload);
  const Buffer to(context, 64, Memory::Device);
  Commands commands(context);
  VkCommandBuffer recording = commands.begin();
  copy(recording, from, to, 64);
  copy(recording, from, to, 64);
  commands.submit();
  commands.wait();
}

TEST(Devices, TheDefaultIsOfTheMostPreferredKind) {
  const Device device;
  for (const DeviceInfo& other : listDevices()) {
    EXPECT_LE(device.info().kind, other.kind);
    EXPECT_EQ(other.isDefault, other.index == device.info().index);
  }
  EXPECT_EQ(Device({.index = device.info().index}).info().name, device.info().name);
}

TEST(Devices, AnIndexPastTheListIsRefused) {
  EXPECT_THAT([] { Device({.index = listDevices().size()}); },
              ThrowsMessage<DeviceError>(HasSubstr("there is no Vulkan device")));
}

TEST(Validation, AMissingBarrierReachesTheHandler) {
  std::string messages;
  const Device device({.onValidationMessage = [&](const std::string& message) { messages += message; }});
  writeTwiceWithoutBarrier(*vulkan::Context::of(device));
  EXPECT_THAT(messages, testing::ContainsRegex("WRITE[-_]AFTER[-_]WRITE"));
}

TEST(Validation, TheEnvironmentTurnsMessagesIntoErrors) {
  setenv("CARREAU_VALIDATE", "1", 1);
  const Device device;
  unsetenv("CARREAU_VALIDATE");
  EXPECT_THAT([&] { writeTwiceWithoutBarrier(*vulkan::Context::of(device)); },
              ThrowsMessage<DeviceError>(testing::ContainsRegex("WRITE[-_]AFTER[-_]WRITE")));
}

TEST_F(Buffers, ThreadsShareTheQueueAndGetTheirOwnDataBack) {
  const auto roundTrip = [this](int first) {
    std::vector<int> values(1000);
    std::iota(values.begin(), values.end(), first);
    const Buffer onDevice = upload(context(), std::as_bytes(std::span(values)));
    const Buffer back(context(), onDevice.size(), Memory::Download);
    Commands commands(context());
    VkCommandBuffer recording = commands.begin();
    copy(recording, onDevice, back, back.size());
    barrier(recording, kTransferWrite, kHostRead);
    commands.submit();
    commands.wait();
    EXPECT_TRUE(std::ranges::equal(back.mapped<int>(), values));
  };
  std::array<std::jthread, 4> threads;
  for (int i = 0; i < 4; ++i) threads[i] = std::jthread(roundTrip, 1000 * i);
}

}  // namespace
}  // namespace carreau::vulkan

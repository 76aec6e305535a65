// How the window meets drivers and displays that do not simply say yes. It runs under Xvfb, with two devices.
#include "renderer/vulkan/preference.hpp"
#include "tests/renderer/vulkan_spy.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/view.hpp>

#include <gmock/gmock.h>

namespace carreau::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

class Presentation : public testing::Test {
protected:
  static ViewResult showBall(int frames, std::optional<std::size_t> device = {}) {
    return view(Model(sphere(1)),
                {.size = {120, 90}, .frames = frames, .device = {device, [](const std::string& message) {
                                                                   ADD_FAILURE() << message;
                                                                 }}});
  }

  VulkanSpy& spy = VulkanSpy::reset();
};

TEST_F(Presentation, AWindowThatGivesNoImageIsAskedAgainSoon) {
  spy.acquireResults = {VK_SUCCESS, VK_TIMEOUT, VK_NOT_READY, VK_TIMEOUT};
  EXPECT_GT(showBall(3).picture.statistics.triangles, 0U);
  EXPECT_TRUE(spy.acquireResults.empty());
  EXPECT_LE(spy.longestAcquireTimeout, 100'000'000U);
  EXPECT_EQ(spy.swapchains, 2) << "one to try the device, and one to show";
}

TEST_F(Presentation, ASwapchainThatTurnsSuboptimalIsMadeAgainButOnlyOnce) {
  spy.presentResults.assign(8, VK_SUBOPTIMAL_KHR);
  spy.presentResults.push_front(VK_SUCCESS);
  showBall(8);
  EXPECT_EQ(spy.swapchains, 3);
}

TEST_F(Presentation, TheNextDeviceIsTriedWhenASwapchainFails) {
  ASSERT_EQ(listDevices().size(), 2U);
  spy.swapchainResults = {VK_ERROR_INITIALIZATION_FAILED};
  EXPECT_GT(showBall(1).picture.statistics.triangles, 0U);
  spy.swapchainResults = {VK_ERROR_INITIALIZATION_FAILED};
  EXPECT_THAT([] { showBall(1, 0); }, ThrowsMessage<DeviceError>(HasSubstr("could not make a swapchain")));
}

TEST_F(Presentation, DevicesThatCannotReachTheWindowAreAllNamed) {
  spy.deniesSurfaces = true;
  for (const DeviceInfo& device : listDevices())
    EXPECT_THAT([] { showBall(1); },
                ThrowsMessage<DeviceError>(HasSubstr(device.name + ": it cannot show pictures")));
}

TEST(Devices, TheOneThatTheDesktopChoseComesBeforeAFasterOne) {
  const DeviceInfo integrated{.index = 0, .kind = DeviceKind::Integrated};
  const DeviceInfo discrete{.index = 1, .kind = DeviceKind::Discrete};
  if (!vulkan::environmentChoosesDevice()) {
    EXPECT_TRUE(vulkan::isPreferred(discrete, integrated));
  }
  setenv("MESA_VK_DEVICE_SELECT", "8086:0000", 1);
  EXPECT_TRUE(vulkan::isPreferred(integrated, discrete));
  unsetenv("MESA_VK_DEVICE_SELECT");
}

}  // namespace
}  // namespace carreau::test

#pragma once

#include "renderer/vulkan/context.hpp"

#include <carreau/device.hpp>

#include <gtest/gtest.h>

namespace carreau::test {

/// Gives each test a device of its own, on which any validation message, a leak included, fails the test.
class GpuTest : public testing::Test {
protected:
  /// With CARREAU_TEST_AS_INTEGRATED set, it draws by the tessellator and shares memory; else as a discrete
  /// GPU does.
  GpuTest() {
    context().sharesMemory = std::getenv("CARREAU_TEST_AS_INTEGRATED") != nullptr;
    context().prefersCompute = !context().sharesMemory;
    if (context().sharesMemory) context().convertsSrgbFreely = true;
  }

  bool drawsByCompute() { return context().prefersCompute || !device.info().tessellation; }
  vulkan::Context& context() { return *vulkan::Context::of(device); }

  Device device{{.onValidationMessage = [](const std::string& message) { ADD_FAILURE() << message; }}};
};

}  // namespace carreau::test

#pragma once

#include "renderer/vulkan/context.hpp"

#include <carreau/device.hpp>

#include <gtest/gtest.h>

namespace carreau::test {

/// Gives each test a device of its own, on which any validation message, a leak included, fails the test.
class GpuTest : public testing::Test {
protected:
  vulkan::Context& context() { return *device.context(); }

  Device device{{.onValidationMessage = [](const std::string& message) { ADD_FAILURE() << message; }}};
};

}  // namespace carreau::test

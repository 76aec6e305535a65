carreau_test_program(renderer_tests carreau::renderer Vulkan::Vulkan)

carreau_add_together(viewer evaluate vulkan)
add_subdirectory(draw)

set(device_tests "-Viewer*:Document.*:Navigator.*:FramePacer.*")
# Once more by the other paths, and once on SwiftShader, which has no tessellation shaders and no doubles.
gtest_discover_tests(
  renderer_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 TEST_PREFIX Integrated.
  TEST_FILTER "${device_tests}" PROPERTIES ENVIRONMENT CARREAU_TEST_AS_INTEGRATED=1)
set(CARREAU_SWIFTSHADER /usr/lib/chromium/vk_swiftshader_icd.json CACHE FILEPATH "SwiftShader's manifest, or empty")
if(CARREAU_SWIFTSHADER)
  gtest_discover_tests(
    renderer_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 TEST_PREFIX SwiftShader.
    TEST_FILTER "${device_tests}" PROPERTIES ENVIRONMENT VK_ICD_FILENAMES=${CARREAU_SWIFTSHADER})
endif()

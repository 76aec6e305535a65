# These suites need an environment of their own, which the tests at the end give them.
set(apart "AmdCompiler.*:Presentation.*")
carreau_test_program(renderer_tests carreau::renderer Vulkan::Vulkan FILTER "-${apart}")

carreau_add_together(viewer evaluate vulkan)
add_subdirectory(draw)

target_sources(renderer_tests PRIVATE vulkan_spy.cpp)
file(STRINGS vulkan_spy.cpp wrapped REGEX "^CARREAU_WRAP")
string(REGEX MATCHALL " vk[A-Za-z]+" wrapped "${wrapped}")
list(TRANSFORM wrapped REPLACE " " "LINKER:--wrap=")
target_link_options(renderer_tests PRIVATE ${wrapped})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS vulkan_spy.cpp)

set(device_tests "-Viewer*:Document.*:Navigator.*:FramePacer.*:Shells.*:Flatness.*:StepEstimate.*:${apart}")
# Once more by the other paths, and once on SwiftShader, which has no tessellation shaders and no doubles.
gtest_discover_tests(
  renderer_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 TEST_PREFIX Integrated. NO_PRETTY_VALUES
  TEST_FILTER "${device_tests}" PROPERTIES ENVIRONMENT CARREAU_TEST_AS_INTEGRATED=1)
set(CARREAU_SWIFTSHADER /usr/lib/chromium/vk_swiftshader_icd.json CACHE FILEPATH "SwiftShader's manifest, or empty")
if(CARREAU_SWIFTSHADER)
  gtest_discover_tests(
    renderer_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 TEST_PREFIX SwiftShader. NO_PRETTY_VALUES
    TEST_FILTER "${device_tests}" PROPERTIES ENVIRONMENT VK_ICD_FILENAMES=${CARREAU_SWIFTSHADER})
endif()

# Mesa's manifests are named with or without the processor.
function(carreau_find_driver variable name)
  find_file(${variable} NAMES ${name}_icd.${CMAKE_SYSTEM_PROCESSOR}.json ${name}_icd.json
            PATHS /usr/share/vulkan/icd.d REQUIRED)
endfunction()

carreau_find_driver(CARREAU_RADV radeon)
add_test(NAME AmdCompiler COMMAND renderer_tests --gtest_filter=AmdCompiler.*)
set_tests_properties(
  AmdCompiler
  PROPERTIES ENVIRONMENT
             "VK_ICD_FILENAMES=${CARREAU_RADV};NODEVICE_SELECT=1;RADV_FORCE_FAMILY=navi21;RADV_DEBUG=shaderstats,nocache")

# A second copy of the manifest makes a second device.
carreau_find_driver(CARREAU_LAVAPIPE lvp)
configure_file(${CARREAU_LAVAPIPE} second_icd.json COPYONLY)
add_test(NAME Presentation COMMAND xvfb-run -a -s -noreset $<TARGET_FILE:renderer_tests> --gtest_filter=Presentation.*)
set_tests_properties(
  Presentation PROPERTIES ENVIRONMENT
                          "VK_ICD_FILENAMES=${CARREAU_LAVAPIPE}:${CMAKE_CURRENT_BINARY_DIR}/second_icd.json;NODEVICE_SELECT=1")

find_package(Vulkan REQUIRED)

carreau_test_program(renderer_tests carreau::renderer Vulkan::Vulkan)

add_subdirectory(compute)
add_subdirectory(vulkan)
add_subdirectory(draw)
add_subdirectory(viewer)

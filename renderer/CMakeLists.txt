find_package(fmt REQUIRED)
find_package(Vulkan REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/Shaders.cmake)

add_library(carreau_renderer STATIC)
add_library(carreau::renderer ALIAS carreau_renderer)
carreau_target(carreau_renderer)
target_include_directories(carreau_renderer PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(carreau_renderer PUBLIC carreau::geometry PRIVATE fmt::fmt Vulkan::Vulkan)

add_subdirectory(compute)
add_subdirectory(vulkan)
add_subdirectory(draw)
add_subdirectory(viewer)

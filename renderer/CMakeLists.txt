include(${PROJECT_SOURCE_DIR}/cmake/Shaders.cmake)

# All that needs no window.
carreau_library(draw)
target_link_libraries(
  carreau_draw
  PUBLIC carreau::geometry
  PRIVATE fmt::fmt Fontconfig::Fontconfig PNG::PNG TBB::tbb Vulkan::Vulkan)
target_include_directories(carreau_draw SYSTEM PRIVATE ${CARREAU_STB_INCLUDE_DIR})
carreau_add_together(vulkan evaluate)
carreau_add_together(draw)

# The viewer. It brings carreau::draw with it, and so offers everything.
if(CARREAU_VIEWER)
  carreau_library(renderer)
  target_link_libraries(
    carreau_renderer
    PUBLIC carreau::draw
    PRIVATE fmt::fmt glfw PkgConfig::CARREAU_IMGUI TBB::tbb Vulkan::Vulkan)
  add_subdirectory(viewer)
endif()

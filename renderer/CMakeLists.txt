include(${PROJECT_SOURCE_DIR}/cmake/Shaders.cmake)

carreau_library(renderer)
target_link_libraries(
  carreau_renderer
  PUBLIC carreau::geometry
  PRIVATE fmt::fmt Fontconfig::Fontconfig glfw PkgConfig::CARREAU_IMGUI PNG::PNG TBB::tbb Vulkan::Vulkan)

carreau_add_together(vulkan evaluate)
carreau_add_together(draw)
add_subdirectory(viewer)

include(${PROJECT_SOURCE_DIR}/cmake/Shaders.cmake)

carreau_library(renderer)
target_link_libraries(
  carreau_renderer
  PUBLIC carreau::geometry
  PRIVATE fmt::fmt Fontconfig::Fontconfig glfw PkgConfig::CARREAU_IMGUI PNG::PNG TBB::tbb Vulkan::Vulkan)
target_include_directories(carreau_renderer SYSTEM PRIVATE ${CARREAU_STB_INCLUDE_DIR})

carreau_add_together(vulkan evaluate)
carreau_add_together(draw)
add_subdirectory(viewer)

carreau_library(geometry)
target_link_libraries(
  carreau_geometry
  PUBLIC glm::glm
  PRIVATE EXPAT::EXPAT fmt::fmt hwy::hwy PkgConfig::CARREAU_LIBZIP TBB::tbb ZLIB::ZLIB $<BUILD_INTERFACE:Eigen3::Eigen>
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

add_subdirectory(support)
target_sources(carreau_geometry PRIVATE $<TARGET_OBJECTS:carreau_support>)

carreau_add_together(numeric model topology)
carreau_add_together(spline edit)
carreau_add_together(evaluate measure features section)
carreau_add_together(fit plot)
carreau_add_together(construct planar)
carreau_add_together(mesh)
add_subdirectory(brep)
add_subdirectory(io/step)
add_subdirectory(io/iges)
add_subdirectory(io/svg)
carreau_add_together(io/step/writer io/iges/writer)
carreau_add_together(io)
carreau_add_together(io/opencascade io/cad)

carreau_library(geometry)
target_link_libraries(
  carreau_geometry
  PUBLIC glm::glm
  PRIVATE fmt::fmt hwy::hwy PkgConfig::CARREAU_LIBZIP TBB::tbb $<BUILD_INTERFACE:Eigen3::Eigen>
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

add_subdirectory(system)
add_subdirectory(file)
add_subdirectory(numeric)
add_subdirectory(spline)
add_subdirectory(model)
add_subdirectory(topology)
add_subdirectory(evaluate)
add_subdirectory(fit)
add_subdirectory(measure)
add_subdirectory(construct)
add_subdirectory(plot)
add_subdirectory(mesh)
add_subdirectory(io)
add_subdirectory(io/cad)
add_subdirectory(io/table)

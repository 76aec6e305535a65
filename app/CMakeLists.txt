find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(carreau)
carreau_target(carreau)
set_target_properties(carreau PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(carreau PRIVATE CARREAU_VERSION="${PROJECT_VERSION}")
target_compile_options(carreau PRIVATE -O1) # The libraries do the work, and more would only slow the build.
target_link_libraries(carreau PRIVATE carreau::renderer CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)

carreau_sources(
  carreau
  backend.cpp
  console.cpp
  convert.cpp
  devices.cpp
  drawing.cpp
  eval.cpp
  files.cpp
  info.cpp
  main.cpp
  mesh.cpp
  parameter_file.cpp
  plot.cpp
  quadrature.cpp
  render.cpp
  reports.cpp
  sample_table.cpp
  summary.cpp
  values.cpp
  view.cpp)
add_subdirectory(bench)
add_subdirectory(modelling)

carreau_sources(
  carreau_geometry
  file_content.cpp
  float_mesh.cpp
  glb_writer.cpp
  io.cpp
  obj_element.cpp
  obj_mesh_writer.cpp
  obj_reader.cpp
  output_file.cpp
  patch_reader.cpp
  ply_writer.cpp
  spline_writers.cpp
  stl_writer.cpp
  text.cpp
  text_file.cpp
  threemf_writer.cpp)

find_package(PkgConfig REQUIRED)
pkg_check_modules(CARREAU_LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
target_link_libraries(carreau_geometry PRIVATE PkgConfig::CARREAU_LIBZIP)

carreau_sources(
  carreau_geometry
  float_mesh.cpp
  glb_writer.cpp
  ply_writer.cpp
  polygonal_obj_writer.cpp
  stl_writer.cpp
  threemf_writer.cpp)

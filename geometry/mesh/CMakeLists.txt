carreau_sources(carreau_geometry assembly.cpp mesh_model.cpp part_mesher.cpp)
add_subdirectory(bound)
add_subdirectory(face)

carreau_sources(carreau_geometry assembly.cpp edge_samples.cpp mesh_model.cpp part_mesher.cpp)
add_subdirectory(bound)
add_subdirectory(face)

carreau_sources(carreau_geometry assembly.cpp failures.cpp mesh_model.cpp part_mesher.cpp wire_mesher.cpp)
add_subdirectory(bound)
add_subdirectory(face)

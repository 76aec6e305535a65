carreau_sources(carreau_geometry io.cpp)
add_subdirectory(mesh)
add_subdirectory(obj)
add_subdirectory(patches)

carreau_sources(carreau_geometry point_lists.cpp point_reader.cpp)

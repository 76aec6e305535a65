carreau_sources(carreau_geometry border_error.cpp edge_samples.cpp)

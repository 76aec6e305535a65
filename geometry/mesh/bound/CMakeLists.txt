carreau_sources(carreau_geometry bound_map.cpp chord_bound.cpp deviation.cpp patch_bound.cpp twist.cpp)

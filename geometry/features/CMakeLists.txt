carreau_sources(carreau_geometry features.cpp least_distance.cpp nearest_pair.cpp)

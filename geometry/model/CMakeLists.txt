carreau_sources(carreau_geometry bounding_box.cpp model.cpp trim_region.cpp)

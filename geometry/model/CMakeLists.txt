carreau_sources(carreau_geometry bounding_box.cpp control_points.cpp loop_roles.cpp model.cpp placement.cpp
                shape_transform.cpp subset.cpp exact_region.cpp trim_region.cpp)

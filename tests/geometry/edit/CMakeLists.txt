carreau_sources(geometry_tests edit_test.cpp objects_test.cpp shapes_test.cpp)

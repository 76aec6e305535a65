carreau_sources(geometry_tests construct_test.cpp solids_test.cpp)

carreau_sources(geometry_tests edit_test.cpp knot_vector_test.cpp properties_test.cpp spline_test.cpp)

carreau_sources(geometry_tests geometry_test.cpp iges_text.cpp sewing_test.cpp structure_test.cpp syntax_test.cpp)

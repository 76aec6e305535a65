carreau_sources(geometry_tests assemblies_test.cpp damage_test.cpp faces_test.cpp reading_test.cpp syntax_test.cpp)

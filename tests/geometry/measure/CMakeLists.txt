carreau_sources(geometry_tests cross_section_test.cpp features_test.cpp inertia_test.cpp measure_test.cpp)

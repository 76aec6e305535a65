carreau_sources(geometry_tests cpu_test.cpp reference_test.cpp)
target_link_libraries(geometry_tests PRIVATE hwy::hwy)

carreau_sources(geometry_tests model_test.cpp)

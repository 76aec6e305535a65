carreau_sources(renderer_tests device_test.cpp)

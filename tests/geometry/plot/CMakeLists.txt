carreau_sources(geometry_tests plot_test.cpp)

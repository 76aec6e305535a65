target_link_libraries(geometry_tests PRIVATE nlohmann_json::nlohmann_json PkgConfig::CARREAU_LIBZIP)

carreau_sources(geometry_tests bytes_test.cpp formats_test.cpp mesh_writers_test.cpp obj_trims_test.cpp
                point_reader_test.cpp readers_test.cpp spline_writers_test.cpp svg_test.cpp threemf_test.cpp)
add_subdirectory(cad)
add_subdirectory(iges)
add_subdirectory(step)

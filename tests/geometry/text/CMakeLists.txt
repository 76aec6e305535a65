carreau_sources(geometry_tests text_test.cpp)
target_link_libraries(geometry_tests PRIVATE carreau::text)

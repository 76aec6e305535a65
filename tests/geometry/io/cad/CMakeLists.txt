# The command's tests and the benchmarks write STEP too.
add_library(carreau_step_text STATIC step_text.cpp)
carreau_target(carreau_step_text)
target_compile_options(carreau_step_text PRIVATE ${test_optimization})
target_link_libraries(carreau_step_text PUBLIC carreau_test_support)
target_link_libraries(geometry_tests PRIVATE carreau_step_text)

carreau_sources(geometry_tests face_kinds_test.cpp)
if(CARREAU_OPEN_CASCADE)
  carreau_sources(geometry_tests files_test.cpp round_trip_test.cpp)
else()
  carreau_sources(geometry_tests unavailable_test.cpp)
endif()

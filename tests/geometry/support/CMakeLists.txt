carreau_sources(geometry_tests child_process_test.cpp output_file_test.cpp unpack_test.cpp)

add_executable(child_for_tests child_for_tests.cpp)
carreau_target(child_for_tests)
target_link_libraries(child_for_tests PRIVATE carreau::geometry)
add_dependencies(geometry_tests child_for_tests)
target_compile_definitions(geometry_tests PRIVATE CARREAU_CHILD="$<TARGET_FILE:child_for_tests>")

# The targets serve libFuzzer, and a test that replays the inputs in samples/.
add_library(carreau_fuzz_targets STATIC)
carreau_target(carreau_fuzz_targets)
carreau_sources(carreau_fuzz_targets faces.cpp targets.cpp)
target_link_libraries(carreau_fuzz_targets PUBLIC carreau_test_support)

add_library(carreau_fuzz_entry OBJECT entry.cpp)
carreau_target(carreau_fuzz_entry)
target_link_libraries(carreau_fuzz_entry PUBLIC carreau_fuzz_targets)

if(CARREAU_FUZZERS)
  add_executable(carreau_fuzz)
  target_link_libraries(carreau_fuzz PRIVATE carreau_fuzz_entry)
  target_link_options(carreau_fuzz PRIVATE -fsanitize=fuzzer)
  set_target_properties(carreau_fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

if(CARREAU_TESTS)
  carreau_sources(geometry_tests samples_test.cpp)
  target_link_libraries(geometry_tests PRIVATE carreau_fuzz_targets)
  target_compile_definitions(geometry_tests PRIVATE CARREAU_FUZZ_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples")
endif()

find_package(benchmark REQUIRED)

add_executable(carreau_benchmarks)
carreau_target(carreau_benchmarks)
carreau_sources(carreau_benchmarks edit_benchmark.cpp grid_benchmark.cpp)
target_link_libraries(carreau_benchmarks PRIVATE carreau::renderer carreau_test_support benchmark::benchmark_main)
set_target_properties(carreau_benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# SISL is under the AGPL, so it is linked into this program and nothing else.
find_library(CARREAU_SISL sisl)
if(CARREAU_SISL)
  carreau_sources(carreau_benchmarks sisl_benchmark.cpp)
  target_link_libraries(carreau_benchmarks PRIVATE ${CARREAU_SISL})
endif()

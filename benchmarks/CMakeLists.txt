find_package(benchmark REQUIRED)

add_executable(carreau_benchmarks)
carreau_target(carreau_benchmarks)
carreau_sources(carreau_benchmarks cpu_benchmark.cpp edit_benchmark.cpp frame_benchmark.cpp gpu_benchmark.cpp
                inputs.cpp step_benchmark.cpp workload.cpp writer_benchmark.cpp)
target_link_libraries(carreau_benchmarks PRIVATE carreau::renderer carreau_step_text benchmark::benchmark_main
                                                 Vulkan::Vulkan)
target_compile_definitions(carreau_benchmarks PRIVATE CARREAU_ASSETS="${PROJECT_SOURCE_DIR}/assets")
set_target_properties(carreau_benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
carreau_shader(carreau_benchmarks plain_patch_comp ../benchmarks/plain_patch.comp)
carreau_shader(carreau_benchmarks ready_mesh_vert ../benchmarks/ready_mesh.vert)
carreau_shader(carreau_benchmarks ready_mesh_frag ../benchmarks/ready_mesh.frag)

# The peers are optional. SISL is under the AGPL, so it is linked into this program and nothing else.
find_library(CARREAU_SISL sisl)
if(CARREAU_SISL)
  carreau_sources(carreau_benchmarks sisl_benchmark.cpp)
  target_link_libraries(carreau_benchmarks PRIVATE ${CARREAU_SISL})
endif()

find_library(CARREAU_OPENSUBDIV osdCPU)
if(CARREAU_OPENSUBDIV)
  carreau_sources(carreau_benchmarks opensubdiv_benchmark.cpp)
  target_link_libraries(carreau_benchmarks PRIVATE ${CARREAU_OPENSUBDIV})
endif()

if(CARREAU_OPEN_CASCADE)
  carreau_sources(carreau_benchmarks cascade_benchmark.cpp)
  target_link_libraries(carreau_benchmarks PRIVATE carreau_translators)

  # For cad_benchmark.py. It links nothing of Carreau.
  find_library(CARREAU_OCCT_TKMesh TKMesh REQUIRED)
  find_library(CARREAU_OCCT_STL NAMES TKDESTL TKSTL REQUIRED)
  add_executable(cascade_peer cascade_peer.cpp)
  carreau_target(cascade_peer)
  target_link_libraries(cascade_peer PRIVATE ${CARREAU_OCCT_STL} ${CARREAU_OCCT_TKMesh} carreau::open_cascade)
  set_target_properties(cascade_peer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

add_library(vulkan_faults MODULE vulkan_faults.cpp)
carreau_target(vulkan_faults)
target_link_libraries(vulkan_faults PRIVATE Vulkan::Headers)
# It is preloaded into child processes too, which have no sanitizer's runtime.
target_compile_options(vulkan_faults PRIVATE -fno-sanitize=all)

carreau_test_program(app_tests carreau_commands carreau_step_text nlohmann_json::nlohmann_json PNG::PNG)
add_dependencies(app_tests carreau vulkan_faults)
target_compile_definitions(app_tests PRIVATE CARREAU_PROGRAM="$<TARGET_FILE:carreau>"
                                             CARREAU_SOURCE="${PROJECT_SOURCE_DIR}"
                                             CARREAU_FAULTS="$<TARGET_FILE:vulkan_faults>")

if(CARREAU_OPEN_CASCADE)
  carreau_sources(app_tests cad_test.cpp)
endif()
carreau_sources(app_tests bench_test.cpp drawing_test.cpp edit_test.cpp eval_test.cpp export_test.cpp faults_test.cpp
                fit_test.cpp general_test.cpp habits_test.cpp includes_test.cpp librsvg_test.cpp make_test.cpp
                mesh_check_test.cpp mesh_test.cpp program_test.cpp reading_test.cpp released_test.cpp solid_test.cpp
                step_test.cpp structure_test.cpp viewer_test.cpp)

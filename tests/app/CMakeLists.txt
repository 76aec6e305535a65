find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)

carreau_test_program(app_tests nlohmann_json::nlohmann_json PNG::PNG)
add_dependencies(app_tests carreau)
target_compile_definitions(app_tests PRIVATE CARREAU_PROGRAM="$<TARGET_FILE:carreau>"
                                             CARREAU_SOURCE="${PROJECT_SOURCE_DIR}")

if(CARREAU_OPEN_CASCADE)
  carreau_sources(app_tests cad_test.cpp)
endif()
carreau_sources(app_tests bench_test.cpp drawing_test.cpp edit_test.cpp eval_test.cpp fit_test.cpp general_test.cpp
                make_test.cpp mesh_test.cpp program_test.cpp viewer_test.cpp)

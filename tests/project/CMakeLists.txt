# What is checked of the project as a whole. Each script gets the source folder, the build folder and the compiler.
foreach(script install fetch package presets headless released_examples start)
  add_test(NAME Project.${script} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script}_test.sh ${PROJECT_SOURCE_DIR}
                                          ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
endforeach()
set_tests_properties(Project.fetch PROPERTIES COST 100 TIMEOUT 1200)
# These write the list of installed files in the build folder.
set_tests_properties(Project.install Project.package Project.released_examples
                     PROPERTIES RESOURCE_LOCK install_manifest)
add_test(NAME Project.layers COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/layers_test.py ${PROJECT_SOURCE_DIR})
if(CARREAU_OPEN_CASCADE)
  add_test(NAME Project.cad_benchmark
           COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/cad_benchmark_test.py
                   ${PROJECT_SOURCE_DIR}/benchmarks/cad_benchmark.py $<TARGET_FILE:carreau> $<TARGET_FILE:cascade_peer>)
endif()

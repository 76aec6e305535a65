include(GoogleTest)

set(test_optimization -O1) # Test bodies gain nothing from more, and build faster.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=address")
  add_compile_definitions(CARREAU_SANITIZED)
  set(test_optimization -O0)
endif()

add_subdirectory(support)

# A GoogleTest program with the shared helpers and the given libraries. FILTER limits the tests that are listed.
function(carreau_test_program target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" FILTER "")
  if(arg_FILTER)
    set(filter TEST_FILTER ${arg_FILTER})
  endif()
  add_executable(${target})
  carreau_target(${target})
  target_compile_options(${target} PRIVATE ${test_optimization})
  target_link_libraries(${target} PRIVATE carreau_test_support GTest::gmock_main ${arg_UNPARSED_ARGUMENTS})
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES ${filter})
endfunction()

add_subdirectory(geometry)
add_subdirectory(fuzz)
add_subdirectory(renderer)
add_subdirectory(app)
add_subdirectory(project)
if(CARREAU_PYTHON)
  add_subdirectory(python)
endif()

cmake_minimum_required(VERSION 3.25)
project(
  Carreau
  VERSION 0.1.0
  DESCRIPTION "Tessellation renderer and mesher for Bézier, B-spline and NURBS geometry"
  LANGUAGES CXX)

option(CARREAU_OPEN_CASCADE "Read and write STEP and IGES through Open CASCADE" ON)
option(CARREAU_TESTS "Build the tests and benchmarks" OFF)
option(CARREAU_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

include(cmake/Targets.cmake)

add_subdirectory(geometry)
add_subdirectory(renderer)
add_subdirectory(app)

if(CARREAU_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

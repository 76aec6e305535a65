carreau_sources(
  geometry_tests
  borders_test.cpp
  joining_test.cpp
  options_test.cpp
  patch_bound_test.cpp
  tolerance_test.cpp
  trimmed_test.cpp)

find_package(GTest REQUIRED GLOBAL)

add_library(carreau_test_support STATIC)
carreau_target(carreau_test_support)
target_link_libraries(carreau_test_support PUBLIC carreau::geometry fmt::fmt GTest::gmock)
carreau_sources(carreau_test_support evaluator_checks.cpp mesh_checks.cpp random_splines.cpp
                scratch_folder.cpp shapes.cpp solid_checks.cpp)

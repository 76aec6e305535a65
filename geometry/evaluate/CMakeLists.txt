carreau_sources(carreau_geometry evaluator.cpp point_derivatives.cpp reference.cpp)
add_subdirectory(cpu)

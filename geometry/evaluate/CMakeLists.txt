carreau_sources(carreau_geometry evaluator.cpp normal_at.cpp reference.cpp)
add_subdirectory(cpu)

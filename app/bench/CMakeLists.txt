carreau_sources(carreau_commands bench.cpp evaluation.cpp mesh_check.cpp model_cases.cpp report.cpp)

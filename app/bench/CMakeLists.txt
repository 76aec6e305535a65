carreau_sources(carreau_commands bench.cpp evaluation.cpp model_cases.cpp report.cpp)

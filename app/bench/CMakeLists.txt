carreau_sources(carreau bench.cpp evaluation.cpp model_cases.cpp report.cpp)

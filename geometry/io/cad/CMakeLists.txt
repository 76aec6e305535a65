carreau_sources(carreau_geometry escaped_text.cpp instances.cpp part_finishing.cpp spline_checks.cpp)

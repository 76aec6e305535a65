carreau_sources(carreau_geometry iges_layout.cpp spline_checks.cpp)

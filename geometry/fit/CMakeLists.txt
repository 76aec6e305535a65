carreau_sources(carreau_geometry band_system.cpp cubic_spline.cpp hermite_spline.cpp interpolate.cpp
                least_squares.cpp parameters.cpp)

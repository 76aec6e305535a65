carreau_sources(carreau_geometry comb.cpp curvature.cpp curve_integrals.cpp face_integrals.cpp measure.cpp)

carreau_sources(carreau_geometry border_curve.cpp curve_sewing.cpp sewing.cpp topology.cpp touching.cpp)

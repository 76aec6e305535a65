carreau_sources(carreau_geometry bodies.cpp border_curve.cpp curve_sewing.cpp orientation.cpp sewing.cpp topology.cpp)

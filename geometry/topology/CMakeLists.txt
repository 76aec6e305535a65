carreau_sources(carreau_geometry border_curve.cpp orientation.cpp sewing.cpp topology.cpp)

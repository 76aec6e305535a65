carreau_sources(carreau_geometry border_curve.cpp curve_sewing.cpp ray_casting.cpp sewing.cpp solids.cpp topology.cpp touching.cpp)

carreau_sources(carreau_geometry even_curve.cpp face_chart.cpp flat_shape.cpp revolved_shape.cpp)

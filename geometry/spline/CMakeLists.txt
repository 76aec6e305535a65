carreau_sources(carreau_geometry basis.cpp bezier_form.cpp knot_insertion.cpp knot_vector.cpp spline.cpp)

carreau_sources(carreau_geometry basis_plot.cpp curve_plot.cpp)

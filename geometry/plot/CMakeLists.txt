carreau_sources(carreau_geometry basis_plot.cpp chart.cpp curve_plot.cpp)

carreau_sources(carreau_geometry polynomial.cpp principal_axes.cpp quadrature.cpp sparse_system.cpp)

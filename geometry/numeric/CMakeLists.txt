carreau_sources(carreau_geometry polynomial.cpp quadrature.cpp)

find_package(Eigen3 REQUIRED NO_MODULE)
target_link_libraries(carreau_geometry PRIVATE Eigen3::Eigen)

carreau_sources(carreau_geometry polynomial.cpp quadrature.cpp)

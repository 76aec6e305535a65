carreau_sources(carreau_geometry band.cpp band_refinement.cpp triangulation.cpp)

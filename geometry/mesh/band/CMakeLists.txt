carreau_sources(carreau_geometry band.cpp band_refinement.cpp isotropic_refinement.cpp triangulation.cpp
                untangling.cpp)

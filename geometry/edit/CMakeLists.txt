carreau_sources(carreau_geometry continuity.cpp join.cpp refinement.cpp transform.cpp)

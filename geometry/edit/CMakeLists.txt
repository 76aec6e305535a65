carreau_sources(carreau_geometry continuity.cpp explosion.cpp join.cpp objects.cpp refinement.cpp selection.cpp shape_check.cpp transform.cpp)

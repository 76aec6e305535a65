carreau_sources(carreau_geometry continuity.cpp join.cpp objects.cpp refinement.cpp selection.cpp shape_check.cpp transform.cpp)

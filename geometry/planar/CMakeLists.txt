carreau_sources(carreau_geometry arrangement.cpp flat_face.cpp flat_outlines.cpp monotone_arc.cpp noding.cpp regions.cpp)

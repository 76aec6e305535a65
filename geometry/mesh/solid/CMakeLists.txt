carreau_sources(carreau_geometry cluster.cpp crossing_refinement.cpp crossing_search.cpp open_edges.cpp ray_parity.cpp shells.cpp slivers.cpp triangle_crossing.cpp)

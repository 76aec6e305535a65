carreau_sources(carreau_renderer batch.cpp curvature_range.cpp pages.cpp scene.cpp)

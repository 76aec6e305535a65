carreau_sources(carreau_draw batch.cpp curvature_range.cpp pages.cpp scene.cpp)

carreau_sources(carreau_draw batch.cpp curvature_range.cpp patch_buffers.cpp scene.cpp)

carreau_sources(carreau_draw float_range.cpp frame_plan.cpp ground.cpp patch_splitter.cpp shared_levels.cpp view_frustum.cpp)

carreau_sources(carreau_draw view_frustum.cpp frame_plan.cpp patch_splitter.cpp ratings.cpp shared_levels.cpp thinning.cpp)

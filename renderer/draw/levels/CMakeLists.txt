carreau_sources(carreau_draw lens.cpp plan.cpp planner.cpp ratings.cpp strips.cpp thinning.cpp)

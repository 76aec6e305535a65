carreau_sources(carreau_renderer lens.cpp plan.cpp planner.cpp ratings.cpp strips.cpp thinning.cpp)

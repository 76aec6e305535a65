carreau_sources(carreau_draw buffer.cpp commands.cpp context.cpp handle.cpp instance.cpp pipeline.cpp pipeline_cache.cpp timer.cpp)

carreau_sources(carreau_geometry child_process.cpp memory.cpp)

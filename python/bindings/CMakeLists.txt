carreau_sources(carreau_python archive.cpp drawing.cpp meshes.cpp modelling.cpp models.cpp module.cpp splines.cpp)

carreau_sources(carreau_geometry caps.cpp curves.cpp frame.cpp loft.cpp outward.cpp revolution.cpp sweep.cpp)

carreau_sources(carreau_geometry entity_writer.cpp iges_writer.cpp shape_writer.cpp)

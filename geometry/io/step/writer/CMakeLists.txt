carreau_sources(carreau_geometry geometry_writer.cpp part_writer.cpp step_writer.cpp style_writer.cpp)

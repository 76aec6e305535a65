carreau_sources(carreau_geometry patch_reader.cpp patch_writer.cpp)

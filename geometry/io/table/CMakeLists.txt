carreau_sources(carreau_geometry fields.cpp numbers.cpp point_reader.cpp table_file.cpp)

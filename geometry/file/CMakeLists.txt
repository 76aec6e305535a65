carreau_sources(carreau_geometry file_content.cpp memory_file.cpp output_file.cpp text.cpp text_file.cpp)

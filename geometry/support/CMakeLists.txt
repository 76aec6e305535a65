# Text, files, tables, charts, time and threads, for the libraries and the command. It has no public header, and its
# objects go into carreau::geometry, so an install needs no archive for it.
add_library(carreau_support OBJECT EXCLUDE_FROM_ALL)
carreau_target(carreau_support)
target_include_directories(carreau_support PRIVATE ../include) # For the exceptions and plain types.
target_link_libraries(carreau_support PRIVATE glm::glm fmt::fmt PkgConfig::CARREAU_LIBZIP TBB::tbb ZLIB::ZLIB)

carreau_sources(
  carreau_support
  chart.cpp
  child_process.cpp
  file_content.cpp file_names.cpp
  memory.cpp
  memory_file.cpp
  model_format.cpp
  output_file.cpp
  table_fields.cpp
  table_file.cpp table_headings.cpp
  table_numbers.cpp
  text.cpp
  text_file.cpp
  unpack.cpp)

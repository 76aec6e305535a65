carreau_sources(carreau_geometry read_step_stub.cpp)

if(NOT CARREAU_OPEN_CASCADE)
  carreau_sources(carreau_geometry unavailable.cpp)
  return()
endif()

target_link_libraries(carreau_geometry PRIVATE carreau::open_cascade)
carreau_sources(
  carreau_geometry
  helper/assembly_import.cpp
  helper/brep_reader.cpp
  helper/curve_import.cpp
  helper/face_import.cpp
  helper/face_sewing.cpp
  helper/iges_reader.cpp
  helper/part_export.cpp
  helper/part_import.cpp
  helper/reading.cpp
  result_archive.cpp
  helper/session.cpp
  helper/spline_export.cpp
  helper/step_reader.cpp
  helper/step_splines.cpp
  helper/surface_import.cpp
  helper/trim_import.cpp
  helper/writers.cpp)

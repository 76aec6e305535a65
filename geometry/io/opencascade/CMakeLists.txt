carreau_sources(carreau_geometry read_step_stub.cpp)

if(NOT CARREAU_OPEN_CASCADE)
  carreau_sources(carreau_geometry unavailable.cpp)
  return()
endif()

target_link_libraries(carreau_geometry PRIVATE carreau::open_cascade)
carreau_sources(
  carreau_geometry
  assembly_import.cpp
  brep_reader.cpp
  curve_import.cpp
  face_import.cpp
  face_sewing.cpp
  iges_reader.cpp
  part_export.cpp
  part_import.cpp
  reading.cpp
  result_archive.cpp
  session.cpp
  spline_export.cpp
  step_reader.cpp
  step_splines.cpp
  surface_import.cpp
  trim_import.cpp
  writers.cpp)

if(NOT CARREAU_OPEN_CASCADE)
  carreau_sources(carreau_geometry unavailable.cpp)
  return()
endif()

# Open CASCADE's own package file asks for every library of the suite, so only those in use are looked up.
find_path(CARREAU_OCCT_INCLUDE_DIR Standard_Version.hxx PATH_SUFFIXES opencascade REQUIRED)
add_library(carreau_open_cascade INTERFACE IMPORTED GLOBAL)
target_link_libraries(carreau_geometry PRIVATE carreau_open_cascade)
target_include_directories(carreau_open_cascade SYSTEM INTERFACE ${CARREAU_OCCT_INCLUDE_DIR})
foreach(toolkit TKXDESTEP TKXDEIGES TKXCAF TKLCAF TKSTEP TKSTEPBase TKIGES TKXSBase TKShHealing TKTopAlgo
                TKGeomAlgo TKGeomBase TKBRep TKG3d TKG2d TKMath TKernel)
  find_library(CARREAU_OCCT_${toolkit} ${toolkit} REQUIRED)
  target_link_libraries(carreau_open_cascade INTERFACE ${CARREAU_OCCT_${toolkit}})
endforeach()

carreau_sources(
  carreau_geometry
  assembly_import.cpp
  brep_reader.cpp
  curve_import.cpp
  face_import.cpp
  face_sewing.cpp
  iges_layout.cpp
  iges_reader.cpp
  memory_file.cpp
  part_export.cpp
  part_import.cpp
  reading.cpp
  session.cpp
  spline_export.cpp
  step_reader.cpp
  surface_import.cpp
  trim_import.cpp
  writers.cpp)

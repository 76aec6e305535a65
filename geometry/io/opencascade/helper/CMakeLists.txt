# All that calls Open CASCADE. The benchmarks link it too.
add_library(carreau_translators STATIC EXCLUDE_FROM_ALL)
target_link_libraries(carreau_translators PUBLIC carreau::geometry carreau::open_cascade fmt::fmt TBB::tbb)
carreau_sources(
  carreau_translators
  assembly_import.cpp
  brep_reader.cpp
  curve_import.cpp
  face_import.cpp
  face_sewing.cpp
  iges_reader.cpp
  iges_splines.cpp
  part_import.cpp
  reading.cpp
  session.cpp
  step_reader.cpp
  step_splines.cpp
  surface_import.cpp
  trim_import.cpp)

add_executable(carreau_opencascade main.cpp)
target_link_libraries(carreau_opencascade PRIVATE carreau_translators)
target_include_directories(carreau_opencascade PRIVATE ${PROJECT_BINARY_DIR}/generated/opencascade)
set_target_properties(carreau_opencascade PROPERTIES OUTPUT_NAME carreau-opencascade
                                                     RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT PROJECT_IS_TOP_LEVEL AND NOT CARREAU_INSTALL)
  set_target_properties(carreau_opencascade PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

foreach(target carreau_translators carreau_opencascade)
  carreau_target(${target})
  set_target_properties(${target} PROPERTIES CARREAU_NO_HELPER_PATH ON)
endforeach()


if(NOT CARREAU_OPEN_CASCADE)
  carreau_sources(carreau_geometry unavailable.cpp)
  return()
endif()

carreau_sources(carreau_geometry cad.cpp helper_path.cpp iges_layout.cpp result_archive.cpp)

set(helper_folder ${CMAKE_INSTALL_FULL_LIBEXECDIR}/carreau)
file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${helper_folder})
configure_file(build_facts.hpp.in ${PROJECT_BINARY_DIR}/generated/opencascade/opencascade_build_facts.hpp @ONLY)
target_include_directories(carreau_geometry PRIVATE ${PROJECT_BINARY_DIR}/generated/opencascade)

unset(carreau_shared_unit)
add_subdirectory(helper)

# Whatever links the library in this build also builds the helper, and learns its path.
include(${PROJECT_SOURCE_DIR}/cmake/HelperPath.cmake)
carreau_helper_path(link_items $<TARGET_FILE:carreau_opencascade>)
carreau_target(carreau_helper_path)
add_dependencies(carreau_helper_path carreau_opencascade)
foreach(item ${link_items})
  target_link_libraries(
    carreau_geometry INTERFACE $<BUILD_INTERFACE:$<$<NOT:$<BOOL:$<TARGET_PROPERTY:CARREAU_NO_HELPER_PATH>>>:${item}>>)
endforeach()

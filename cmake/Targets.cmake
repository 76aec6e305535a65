# Settings that all of Carreau's own targets share.

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  find_program(CARREAU_CCACHE ccache)
  if(CARREAU_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CARREAU_CCACHE})
  endif()
endif()

if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

# Private headers are included by their path from the project's root.
function(carreau_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor
                                           -Wno-missing-field-initializers -fno-math-errno)
  # Without this, position-independent code never inlines a function that has external linkage.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  set_target_properties(
    ${target}
    PROPERTIES CXX_EXTENSIONS OFF
               POSITION_INDEPENDENT_CODE ON
               UNITY_BUILD_MODE GROUP
               COMPILE_WARNING_AS_ERROR ${CARREAU_WARNINGS_AS_ERRORS})
endfunction()

# carreau_library(name) makes carreau::name, whose public headers are in the calling folder's include/.
function(carreau_library name)
  add_library(carreau_${name} STATIC)
  add_library(carreau::${name} ALIAS carreau_${name})
  carreau_target(carreau_${name})
  set_target_properties(carreau_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(carreau_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT CARREAU_INSTALL)
    set_target_properties(carreau_${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

# Adds the calling folder's sources to a target, as one unit of a unity build. Headers take most of
# the time of the compiler and of clang-tidy, so that is several times faster from cold.
function(carreau_sources target)
  target_sources(${target} PRIVATE ${ARGN})
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  if(carreau_shared_unit)
    set(folder ${carreau_shared_unit})
  endif()
  string(MAKE_C_IDENTIFIER ${folder} group)
  set_source_files_properties(${ARGN} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${group})
endfunction()

# Adds small folders and their subfolders as one unit, which is named after the first.
function(carreau_add_together first)
  file(RELATIVE_PATH carreau_shared_unit ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/${first})
  foreach(folder ${ARGV})
    add_subdirectory(${folder})
  endforeach()
endfunction()

# Makes a program load a C library when it first calls it, and not at every start.
#
# The program gets its own definition of each function, which loads the library and calls the real one. The linker
# then finds no need for the library, and drops it. A function that is left out here, such as a variadic one, still
# works: the library is then loaded at the start, as it is where the tools below are missing.
#
# `include` is the library's header, as an #include names it, and `prefix` starts the names of its functions.
# Further arguments are the folders of its headers. ALSO names more headers in the first one's folder. USED_IN names
# sources, and then only the functions that they mention are defined, since a header may declare others conditionally.
function(carreau_delay_loading target library include prefix)
  cmake_parse_arguments(PARSE_ARGV 4 given "" "" "ALSO;USED_IN")
  set(folders ${given_UNPARSED_ARGUMENTS})
  find_file(CARREAU_HEADER_OF_${prefix} ${include} HINTS ${folders})
  execute_process(COMMAND ${CMAKE_OBJDUMP} --private-headers --dynamic-syms ${library} OUTPUT_VARIABLE dump ERROR_QUIET)
  if(NOT CARREAU_HEADER_OF_${prefix} OR NOT dump MATCHES "SONAME +([^\n]+)")
    return()
  endif()
  set(soname ${CMAKE_MATCH_1})
  file(READ ${CARREAU_HEADER_OF_${prefix}} header)
  set(includes "#include <${include}>\n")
  cmake_path(GET CARREAU_HEADER_OF_${prefix} PARENT_PATH folder)
  foreach(other ${given_ALSO})
    file(READ ${folder}/${other} text)
    string(APPEND header "${text}")
    if(NOT text MATCHES "#error \"Include <")
      string(APPEND includes "#include \"${folder}/${other}\"\n")
    endif()
  endforeach()
  set(uses)
  foreach(user ${given_USED_IN})
    file(READ ${PROJECT_SOURCE_DIR}/${user} text)
    string(APPEND uses "${text}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${user})
  endforeach()
  string(REGEX REPLACE "/\\*[^*]*\\*+([^/*][^*]*\\*+)*/" "" header "${header}")
  string(REGEX MATCHALL "${prefix}[A-Za-z0-9_]+ *\\([^().#;]*\\)" declarations "${header}")

  set(code "// Made by DelayedLoading.cmake.\n// NOLINTBEGIN\n#include \"geometry/support/delayed_function.hpp\"\n${includes}")
  set(defined)
  foreach(declaration ${declarations})
    string(REGEX MATCH "^[A-Za-z0-9_]+" name "${declaration}")
    if(name IN_LIST defined OR NOT dump MATCHES " ${name}\n" OR (given_USED_IN AND NOT uses MATCHES "${name}[^A-Za-z_]"))
      continue()
    endif()
    list(APPEND defined ${name})
    set(parameters)
    set(arguments)
    if(NOT declaration MATCHES "\\( *(void)? *\\)")
      string(REGEX MATCHALL "[(,]" separators "${declaration}")
      foreach(separator ${separators})
        list(LENGTH arguments index)
        list(APPEND parameters "carreau::Signature<decltype(${name})>::Parameter<${index}> a${index}")
        list(APPEND arguments a${index})
      endforeach()
    endif()
    list(JOIN parameters ", " parameters)
    list(JOIN arguments ", " arguments)
    string(APPEND code "carreau::Signature<decltype(${name})>::Result ${name}(${parameters}) {
  static void* const real = carreau::loadFunction(\"${soname}\", \"${name}\");
  return reinterpret_cast<decltype(&${name})>(real)(${arguments});
}
")
  endforeach()

  set(source ${CMAKE_CURRENT_BINARY_DIR}/delayed_${prefix}.cpp)
  file(CONFIGURE OUTPUT ${source} CONTENT "${code}// NOLINTEND\n" @ONLY)
  target_sources(${target} PRIVATE ${source})
  # Some of the functions are deprecated.
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -w)
  target_include_directories(${target} SYSTEM PRIVATE ${folders})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${CARREAU_HEADER_OF_${prefix}})
  set_property(TARGET ${target} APPEND PROPERTY CARREAU_DELAYED_LIBRARIES ${soname})
  target_link_libraries(${target} PRIVATE ${CMAKE_DL_LIBS})
  target_link_options(${target} PRIVATE LINKER:--as-needed)
endfunction()

# What reading SVG and setting text need.
function(carreau_delay_text_libraries target)
  carreau_delay_loading(${target} "${EXPAT_LIBRARY}" expat.h XML_ ${EXPAT_INCLUDE_DIR}
                        USED_IN geometry/io/svg/xml_tree.cpp)
  carreau_delay_loading(${target} "${Fontconfig_LIBRARY}" fontconfig/fontconfig.h Fc ${Fontconfig_INCLUDE_DIR})
  get_target_property(freetype Freetype::Freetype LOCATION)
  get_target_property(freetype_headers Freetype::Freetype INTERFACE_INCLUDE_DIRECTORIES)
  carreau_delay_loading(${target} "${freetype}" freetype/freetype.h FT_ ${freetype_headers}
                        ALSO ftoutln.h USED_IN geometry/text/font.hpp geometry/text/font.cpp)
  get_target_property(harfbuzz PkgConfig::CARREAU_HARFBUZZ INTERFACE_LINK_LIBRARIES)
  carreau_delay_loading(${target} "${harfbuzz}" hb-ft.h hb_ ${CARREAU_HARFBUZZ_INCLUDE_DIRS}
                        ALSO hb-buffer.h hb-common.h hb-font.h hb-shape.h hb-unicode.h
                        USED_IN geometry/text/font.hpp geometry/text/font.cpp geometry/text/text.cpp)
endfunction()

# Tells a program that links carreau::geometry where carreau-opencascade is, for Carreau's own build and for the
# installed package. The library cannot hold that path, since it may be installed anywhere, and moved.
#
# Makes the library carreau_helper_path, of one function, and sets `result` to the items that link it.
function(carreau_helper_path result path)
  if(NOT TARGET carreau_helper_path)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/carreau_helper_path$<CONFIG>.cpp)
    file(GENERATE OUTPUT ${source} CONTENT "extern \"C\" const char* carreauHelperPath();
const char* carreauHelperPath() { return R\"path(${path})path\"; }
")
    add_library(carreau_helper_path STATIC EXCLUDE_FROM_ALL ${source})
    # It must not link what link_libraries() gives to every target, which may be Carreau.
    set_target_properties(carreau_helper_path PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF LINK_LIBRARIES ""
                                                         INTERFACE_LINK_LIBRARIES "" EXPORT_COMPILE_COMMANDS OFF)
  endif()
  # The library's reference is weak, which alone would take nothing from an archive.
  set(${result} -ucarreauHelperPath carreau_helper_path PARENT_SCOPE)
endfunction()

# What `cmake --install` copies. The component `program` is for users, and `library` for programmers.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/carreau)
foreach(name geometry draw renderer)
  if(NOT TARGET carreau_${name})
    continue()
  endif()
  install(TARGETS carreau_${name} EXPORT carreau-${name} COMPONENT library
          INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT carreau-${name} NAMESPACE carreau:: DESTINATION ${package_folder} FILE ${name}-targets.cmake
          COMPONENT library)
endforeach()
install(DIRECTORY ${PROJECT_SOURCE_DIR}/geometry/include/ TYPE INCLUDE COMPONENT library)
if(CARREAU_VIEWER)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/renderer/include/ TYPE INCLUDE COMPONENT library)
elseif(CARREAU_RENDERER)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/renderer/include/ TYPE INCLUDE COMPONENT library PATTERN view.hpp EXCLUDE)
endif()
configure_file(carreau-config.cmake.in carreau-config.cmake @ONLY)
write_basic_package_version_file(carreau-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/carreau-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/carreau-config-version.cmake
              ${PROJECT_SOURCE_DIR}/cmake/Dependencies.cmake DESTINATION ${package_folder} COMPONENT library)
set(data ${CMAKE_INSTALL_DATAROOTDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples DESTINATION ${data}/doc/libcarreau-dev COMPONENT library)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${data}/doc/libcarreau-dev RENAME copyright COMPONENT library)

if(NOT CARREAU_PROGRAM)
  return()
endif()

set(made ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(OUTPUT carreau.1 carreau.bash _carreau COMMAND carreau_manual ${made} DEPENDS carreau_manual
                   COMMENT "Writing the man page and the completions")
add_custom_target(carreau_manual_files ALL DEPENDS carreau.1 carreau.bash _carreau)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
install(TARGETS carreau)
install(FILES ${made}/carreau.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${made}/carreau.bash DESTINATION ${data}/bash-completion/completions RENAME carreau)
install(FILES ${made}/_carreau DESTINATION ${data}/zsh/site-functions)
install(FILES carreau.desktop DESTINATION ${data}/applications)
install(FILES carreau.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/assets/ DESTINATION ${data}/carreau/models FILES_MATCHING PATTERN *.obj)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION ${data}/doc/carreau)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${data}/doc/carreau RENAME copyright)

if(PROJECT_IS_TOP_LEVEL)
  include(Debian.cmake)
endif()

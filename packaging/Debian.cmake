# `cpack` in the build folder makes the packages carreau and libcarreau-dev.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME carreau)
set(CPACK_PACKAGE_CONTACT "The Carreau project" CACHE STRING "The maintainer that the packages name")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/DebianLayout.cmake)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME carreau)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION "The carreau command shows STEP, IGES and OBJ splines exactly at any zoom,
and exports watertight meshes that keep a tolerance.")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps does not see the libraries that are loaded on demand. Debian has libzip.so.4 in libzip4, and so on.
get_property(delayed TARGET carreau PROPERTY CARREAU_DELAYED_LIBRARIES)
list(TRANSFORM delayed REPLACE "\\.so\\." "")
list(TRANSFORM delayed REPLACE "^libharfbuzz0$" libharfbuzz0b)
list(JOIN delayed ", " CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS "mesa-vulkan-drivers | vulkan-icd, fonts-dejavu-core")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libcarreau-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "Static C++20 libraries, their headers, and a CMake package.")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS "libexpat1-dev, libfmt-dev, libglm-dev, libhwy-dev, libtbb-dev, libzip-dev, pkg-config, zlib1g-dev")
if(CARREAU_OPEN_CASCADE)
  set(CPACK_DEBIAN_LIBRARY_PACKAGE_SHLIBDEPS ON)
endif()
# Only carreau::text, carreau::draw and carreau::renderer need these.
set(CPACK_DEBIAN_LIBRARY_PACKAGE_RECOMMENDS "libfontconfig-dev, libfreetype-dev, libglfw3-dev, libharfbuzz-dev, libimgui-dev, libpng-dev, libvulkan-dev")

include(CPack)

# The extension module of the Python package. One binary serves every Python from 3.11 on.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(carreau_python NB_SUPPRESS_WARNINGS BACKEND_MODULE nanobind_backend)
carreau_target(carreau_python)
add_subdirectory(bindings)
target_link_libraries(carreau_python PRIVATE carreau::draw carreau::text TBB::tbb)
target_compile_definitions(carreau_python PRIVATE CARREAU_VERSION="${PROJECT_VERSION}")
# Another module in the process may have its own copy of anything in it, or the real Vulkan.
file(CONFIGURE OUTPUT exports.map CONTENT "{ global: PyInit_*; local: *; };\n")
target_link_options(carreau_python PRIVATE LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map)
set_target_properties(carreau_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY carreau
                                                CARREAU_NO_HELPER_PATH ON)

# It must import on a machine that has none of these.
include(${PROJECT_SOURCE_DIR}/cmake/DelayedLoading.cmake)
carreau_delay_loading(carreau_python "${Vulkan_LIBRARY}" vulkan/vulkan_core.h vk ${Vulkan_INCLUDE_DIR})
carreau_delay_text_libraries(carreau_python)

if(SKBUILD)
  install(TARGETS carreau_python LIBRARY DESTINATION carreau)
  return()
endif()

# With these links, this folder of the build can go on PYTHONPATH.
file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS carreau/*.py carreau/*.pyi carreau/py.typed)
file(GLOB old_links ${CMAKE_CURRENT_BINARY_DIR}/carreau/*.py)
if(old_links)
  file(REMOVE ${old_links})
endif()
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/carreau)
foreach(source ${sources})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${source} ${CMAKE_CURRENT_BINARY_DIR}/${source} SYMBOLIC)
endforeach()

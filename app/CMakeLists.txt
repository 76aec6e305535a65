find_package(CLI11 REQUIRED)

# The subcommands, for the program and for the one that writes its manual.
add_library(carreau_commands STATIC)
target_link_libraries(carreau_commands PUBLIC carreau::renderer carreau::text fmt::fmt nlohmann_json::nlohmann_json TBB::tbb)

add_executable(carreau main.cpp)
target_link_libraries(carreau PRIVATE carreau_commands CLI11::CLI11)
target_link_options(carreau PRIVATE LINKER:-z,relro,-z,now)
set_target_properties(carreau PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# It looks for the helper from its own place, so that no path of the build is installed.
set_target_properties(carreau PROPERTIES CARREAU_NO_HELPER_PATH ON)
if(CARREAU_OPEN_CASCADE)
  add_dependencies(carreau carreau_opencascade)
endif()

# Each of these would add up to 2 ms to every run, and few runs use them.
include(${PROJECT_SOURCE_DIR}/cmake/DelayedLoading.cmake)
get_target_property(glfw_library glfw LOCATION)
get_target_property(glfw_headers glfw INTERFACE_INCLUDE_DIRECTORIES)
carreau_delay_loading(carreau "${glfw_library}" GLFW/glfw3.h glfw ${glfw_headers})
target_compile_definitions(carreau PRIVATE GLFW_INCLUDE_VULKAN)
get_target_property(zip_library PkgConfig::CARREAU_LIBZIP INTERFACE_LINK_LIBRARIES)
carreau_delay_loading(carreau "${zip_library}" zip.h zip_ ${CARREAU_LIBZIP_INCLUDEDIR})
carreau_delay_text_libraries(carreau)
carreau_delay_loading(carreau "${Vulkan_LIBRARY}" vulkan/vulkan_core.h vk ${Vulkan_INCLUDE_DIR})

add_executable(carreau_manual)
target_link_libraries(carreau_manual PRIVATE carreau_commands)

foreach(target carreau_commands carreau carreau_manual)
  carreau_target(${target})
  target_compile_definitions(${target} PRIVATE CARREAU_VERSION="${PROJECT_VERSION}")
  target_compile_options(${target} PRIVATE -O1) # The libraries do the work, and more would only slow the build.
endforeach()

carreau_add_together(commands support)
add_subdirectory(commands/modelling)
add_subdirectory(bench)
add_subdirectory(manual)

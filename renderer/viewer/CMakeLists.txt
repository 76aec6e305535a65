find_package(glfw3 3.3 REQUIRED)
target_link_libraries(carreau_renderer PRIVATE glfw)

carreau_sources(carreau_renderer display.cpp swapchain.cpp view.cpp window.cpp)
add_subdirectory(state)
add_subdirectory(ui)

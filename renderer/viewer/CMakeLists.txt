carreau_sources(carreau_renderer display.cpp swapchain.cpp view.cpp window.cpp)
add_subdirectory(state)
add_subdirectory(ui)

carreau_sources(carreau_renderer fit_camera.cpp font.cpp legend.cpp png.cpp renderer.cpp)

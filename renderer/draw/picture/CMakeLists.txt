carreau_sources(carreau_draw fit_camera.cpp font.cpp legend.cpp png.cpp renderer.cpp)

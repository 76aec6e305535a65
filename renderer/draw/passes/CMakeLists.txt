carreau_sources(carreau_draw device_pages.cpp painter.cpp pipelines.cpp shader_code.cpp target.cpp tessellator.cpp)

carreau_sources(carreau_renderer device_pages.cpp painter.cpp pipelines.cpp shader_code.cpp target.cpp tessellator.cpp)

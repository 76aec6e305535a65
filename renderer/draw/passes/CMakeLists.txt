carreau_sources(carreau_draw device_patch_buffers.cpp frame_recorder.cpp pipelines.cpp shader_code.cpp target.cpp compute_tessellator.cpp)

carreau_sources(renderer_tests analysis_test.cpp bound_test.cpp camera_test.cpp capture_test.cpp
                compute_pipeline_test.cpp crack_test.cpp font_test.cpp outline_test.cpp pictures.cpp
                scene_test.cpp thinning_test.cpp trim_test.cpp)

foreach(stage piece.tese grid.vert)
  string(REGEX REPLACE ".*\\." "" ending ${stage})
  carreau_shader(renderer_tests capture_surface_${ending} draw/${stage} CAPTURE)
  carreau_shader(renderer_tests capture_curve_${ending} draw/${stage} CAPTURE CURVE)
endforeach()

carreau_sources(renderer_tests analysis_test.cpp bound_test.cpp camera_test.cpp capture_test.cpp crack_test.cpp outline_test.cpp
                pictures.cpp scene_test.cpp thinning_test.cpp trim_test.cpp)

carreau_shader(renderer_tests capture_surface_tese draw/surface.tese CAPTURE)
carreau_shader(renderer_tests capture_curve_tese draw/curve.tese CAPTURE)

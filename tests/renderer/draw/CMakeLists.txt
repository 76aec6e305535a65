carreau_sources(
  renderer_tests
  amd_compiler_test.cpp
  analysis_test.cpp
  bound_test.cpp
  camera_test.cpp
  capture_test.cpp
  compute_pipeline_test.cpp
  crack_test.cpp
  finish_test.cpp
  font_test.cpp
  frame_test.cpp
  outline_test.cpp
  pictures.cpp
  scene_test.cpp
  section_test.cpp
  shortcut_test.cpp
  step_estimate_test.cpp
  trim_test.cpp)

foreach(stage tessellate/piece.tese tessellate/vertices.comp)
  string(REGEX REPLACE ".*\\." "" ending ${stage})
  foreach(kind face_looped face_unrolled line_looped line_unrolled)
    string(TOUPPER ${kind} defines)
    string(REPLACE _ ";" defines ${defines})
    carreau_shader(renderer_tests capture_${kind}_${ending} ${stage} CAPTURE ${defines})
  endforeach()
endforeach()

carreau_sources(carreau_geometry cpu_evaluator.cpp local_net.cpp)
# Highway includes this file once for each instruction set, so it cannot join a unity group.
target_sources(carreau_geometry PRIVATE kernels.cpp)
set_source_files_properties(kernels.cpp TARGET_DIRECTORY carreau_geometry PROPERTIES COMPILE_OPTIONS
                                                                                     -ffp-contract=fast)
if(CMAKE_CXX_FLAGS MATCHES -fsanitize)
  # With a check on each pointer of the inlined kernels, one instruction set takes minutes to build.
  set_property(SOURCE kernels.cpp TARGET_DIRECTORY carreau_geometry APPEND PROPERTY COMPILE_OPTIONS -march=native
               -DHWY_COMPILE_ONLY_STATIC -fno-sanitize=alignment,null,object-size,pointer-overflow)
endif()

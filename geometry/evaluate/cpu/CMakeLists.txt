carreau_sources(carreau_geometry cpu_evaluator.cpp local_net.cpp)
# Highway includes this file once for each instruction set, so it cannot join a unity group.
target_sources(carreau_geometry PRIVATE kernels.cpp)
set_source_files_properties(kernels.cpp TARGET_DIRECTORY carreau_geometry PROPERTIES COMPILE_OPTIONS
                                                                                     -ffp-contract=fast)

carreau_test_program(geometry_tests)

add_subdirectory(spline)
add_subdirectory(model)
add_subdirectory(evaluate)
add_subdirectory(mesh)
add_subdirectory(io)

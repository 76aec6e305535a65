carreau_test_program(geometry_tests)

carreau_add_together(numeric support model spline edit)
carreau_add_together(evaluate fit measure construct text plot mesh brep)
add_subdirectory(io)

function(carreau_python_test name)
  add_test(NAME Python.${name} COMMAND ${Python_EXECUTABLE} -m pytest --config-file ${PROJECT_SOURCE_DIR}/pyproject.toml
                                       -p python_fixtures ${ARGN})
  set_tests_properties(
    Python.${name}
    PROPERTIES ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python:${CMAKE_CURRENT_SOURCE_DIR};PYTHONDONTWRITEBYTECODE=1")
endfunction()

carreau_python_test(docstrings --pyargs carreau)
carreau_python_test(manual --doctest-glob=*.md ${PROJECT_SOURCE_DIR}/docs/python.md)
foreach(name arguments batch interop modelling models pickles rhino splines)
  carreau_python_test(${name} ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
endforeach()

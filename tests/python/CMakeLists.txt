add_test(NAME Python.Package
         COMMAND ${Python_EXECUTABLE} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(Python.Package PROPERTIES TIMEOUT 600
                     ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)

# The clients of earlier releases. Their folders may use the same names for files.
add_test(NAME Python.Released
         COMMAND ${Python_EXECUTABLE} -B -m pytest -q -p no:cacheprovider --import-mode=importlib
                 ${PROJECT_SOURCE_DIR}/tests/released)
set_tests_properties(Python.Released PROPERTIES TIMEOUT 600
                     ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)

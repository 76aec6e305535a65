carreau_sources(renderer_tests document_test.cpp files_test.cpp measuring_test.cpp navigator_test.cpp
                presentation_test.cpp session_test.cpp)

carreau_sources(carreau_geometry face_survey.cpp face_vertices.cpp grid_cells.cpp outline.cpp triangle_check.cpp triangle_judge.cpp zipper.cpp)

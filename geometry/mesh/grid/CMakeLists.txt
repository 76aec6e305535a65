carreau_sources(carreau_geometry face_plan.cpp grid_lines.cpp revolved_grid.cpp)

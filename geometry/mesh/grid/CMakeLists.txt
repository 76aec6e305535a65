carreau_sources(carreau_geometry face_plan.cpp grid_lines.cpp march.cpp revolved_grid.cpp)

carreau_sources(carreau_draw box_tree.cpp curvature_range.cpp draw_group.cpp draw_list.cpp hatching.cpp patch_buffers.cpp
                patch_record.cpp scene.cpp)

find_package(PNG REQUIRED)
find_package(TBB REQUIRED)
target_link_libraries(carreau_renderer PRIVATE PNG::PNG TBB::tbb)

carreau_sources(
  carreau_renderer
  fit_camera.cpp flatness.cpp join.cpp junctions.cpp lens.cpp net.cpp pages.cpp painter.cpp patch_set.cpp
  pipelines.cpp plan.cpp png.cpp renderer.cpp sag.cpp seams.cpp strips.cpp target.cpp thinning.cpp
  trim_outline.cpp trim_table.cpp)

foreach(file background.vert background.frag piece.vert piece.tesc surface.tese curve.tese dot.tese surface.frag
             line.frag seam.tese seam.frag)
  string(MAKE_C_IDENTIFIER ${file} name)
  carreau_shader(carreau_renderer ${name} draw/${file})
endforeach()
foreach(stage tese frag)
  carreau_shader(carreau_renderer mask_${stage} draw/surface.${stage} MASK)
  carreau_shader(carreau_renderer trimmed_${stage} draw/surface.${stage} TRIMMED)
  carreau_shader(carreau_renderer trimmed_mask_${stage} draw/surface.${stage} MASK TRIMMED)
endforeach()

find_package(PNG REQUIRED)
find_package(TBB REQUIRED)
find_package(Fontconfig REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CARREAU_IMGUI REQUIRED IMPORTED_TARGET GLOBAL imgui)
target_link_libraries(carreau_renderer PRIVATE Fontconfig::Fontconfig PkgConfig::CARREAU_IMGUI PNG::PNG TBB::tbb)

carreau_sources(
  carreau_renderer
  curvature_range.cpp device_pages.cpp fit_camera.cpp flatness.cpp font.cpp guides.cpp join.cpp junctions.cpp
  legend.cpp lens.cpp net.cpp pages.cpp painter.cpp patch_set.cpp pipelines.cpp plan.cpp png.cpp renderer.cpp
  sag.cpp scene.cpp seams.cpp strips.cpp target.cpp thinning.cpp trim_outline.cpp trim_table.cpp)

foreach(file background.vert background.frag piece.vert piece.tesc surface.tese curve.tese dot.tese surface.frag
             line.frag seam.tese seam.frag)
  string(MAKE_C_IDENTIFIER ${file} name)
  carreau_shader(carreau_renderer ${name} draw/${file})
endforeach()
carreau_shader(carreau_renderer cut_frag draw/surface.frag TRIMMED CUT)
foreach(stage tese frag)
  carreau_shader(carreau_renderer mask_${stage} draw/surface.${stage} MASK)
  carreau_shader(carreau_renderer trimmed_${stage} draw/surface.${stage} TRIMMED)
  carreau_shader(carreau_renderer trimmed_mask_${stage} draw/surface.${stage} MASK TRIMMED)
endforeach()

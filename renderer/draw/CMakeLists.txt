add_subdirectory(patches)
add_subdirectory(packing)
add_subdirectory(levels)
add_subdirectory(passes)
add_subdirectory(picture)

foreach(file finish/resolve.vert finish/resolve.frag finish/compose.frag finish/occlusion.comp finish/shadow.comp
             draw/face.frag draw/line.frag draw/mask.frag tessellate/piece.vert
             tessellate/piece.tesc tessellate/pose.comp tessellate/steps.comp tessellate/split.comp
             tessellate/scan.comp tessellate/draws.comp)
  cmake_path(GET file FILENAME name)
  string(MAKE_C_IDENTIFIER ${name} name)
  carreau_shader(carreau_draw ${name} ${file})
endforeach()
carreau_shader(carreau_draw trimmed_frag draw/face.frag TRIMMED)
carreau_shader(carreau_draw resolve_one_frag finish/resolve.frag ONE_SAMPLE)
carreau_shader(carreau_draw compose_one_frag finish/compose.frag ONE_SAMPLE)

# Each kind of vertex, for the tessellator and for the compute pipeline.
foreach(kind face trimmed mask line)
  string(TOUPPER ${kind} define)
  carreau_shader(carreau_draw ${kind}_vert tessellate/grid.vert ${define})
  carreau_shader(carreau_draw ${kind}_tese tessellate/piece.tese ${define})
  carreau_shader(carreau_draw ${kind}_unrolled_tese tessellate/piece.tese ${define} UNROLLED)
  if(kind MATCHES "face|line")
    carreau_shader(carreau_draw ${kind}_comp tessellate/vertices.comp ${define})
    carreau_shader(carreau_draw ${kind}_unrolled_comp tessellate/vertices.comp ${define} UNROLLED)
  endif()
endforeach()

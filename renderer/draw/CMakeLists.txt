add_subdirectory(patches)
add_subdirectory(packing)
add_subdirectory(levels)
add_subdirectory(passes)
add_subdirectory(picture)

foreach(file draw/resolve.vert draw/resolve.frag draw/piece.vert draw/piece.tesc draw/face.frag draw/line.frag
             draw/mask.frag tessellate/pose.comp tessellate/steps.comp tessellate/split.comp tessellate/scan.comp
             tessellate/draws.comp)
  cmake_path(GET file FILENAME name)
  string(MAKE_C_IDENTIFIER ${name} name)
  carreau_shader(carreau_draw ${name} ${file})
endforeach()
carreau_shader(carreau_draw trimmed_frag draw/face.frag TRIMMED)
carreau_shader(carreau_draw cut_frag draw/face.frag TRIMMED CUT)

# Each kind of vertex, for the tessellator and for the compute pipeline.
foreach(kind face trimmed mask line)
  string(TOUPPER ${kind} define)
  carreau_shader(carreau_draw ${kind}_vert draw/grid.vert ${define})
  carreau_shader(carreau_draw ${kind}_tese draw/piece.tese ${define})
  carreau_shader(carreau_draw ${kind}_unrolled_tese draw/piece.tese ${define} UNROLLED)
  if(kind MATCHES "face|line")
    carreau_shader(carreau_draw ${kind}_comp tessellate/vertices.comp ${define})
    carreau_shader(carreau_draw ${kind}_unrolled_comp tessellate/vertices.comp ${define} UNROLLED)
  endif()
endforeach()

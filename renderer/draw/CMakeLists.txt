add_subdirectory(patches)
add_subdirectory(packing)
add_subdirectory(levels)
add_subdirectory(passes)
add_subdirectory(picture)

foreach(file draw/background.vert draw/background.frag draw/piece.vert draw/piece.tesc draw/surface.frag
             draw/line.frag draw/ribbon.frag tessellate/rate.comp tessellate/count.comp tessellate/write.comp)
  cmake_path(GET file FILENAME name)
  string(MAKE_C_IDENTIFIER ${name} name)
  carreau_shader(carreau_draw ${name} ${file})
endforeach()
carreau_shader(carreau_draw mask_frag draw/surface.frag MASK)
carreau_shader(carreau_draw trimmed_frag draw/surface.frag TRIMMED)
carreau_shader(carreau_draw trimmed_mask_frag draw/surface.frag TRIMMED MASK)
carreau_shader(carreau_draw cut_frag draw/surface.frag TRIMMED CUT)

# Each kind of vertex, for the tessellator and for the compute pipeline. The words of its name are its defines.
foreach(kind plain mask trimmed trimmed_mask curve dot seam)
  string(TOUPPER ${kind} defines)
  string(REPLACE _ ";" defines ${defines})
  carreau_shader(carreau_draw ${kind}_tese draw/piece.tese ${defines})
  carreau_shader(carreau_draw ${kind}_vert draw/grid.vert ${defines})
endforeach()

# Compiles GLSL with glslc and embeds the SPIR-V.

find_program(CARREAU_GLSLC glslc REQUIRED)
add_custom_target(carreau_shaders) # All of them, for tools that parse the sources without building.

# carreau_shader(target name file [DEFINE[=VALUE]...]) compiles shaders/<file>, whose extension names the
# stage, to a list of words in braces. Includes are found from the project's root. Sources of the target use:
#
#   const std::initializer_list<std::uint32_t> code =
#   #include "spirv/<name>.inc"
#       ;
function(carreau_shader target name file)
  set(folder ${PROJECT_BINARY_DIR}/generated)
  set(output ${folder}/spirv/${name}.inc)
  list(TRANSFORM ARGN PREPEND -D OUTPUT_VARIABLE defines)
  file(MAKE_DIRECTORY ${folder}/spirv)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CARREAU_GLSLC} --target-env=vulkan1.1 -O -Werror -mfmt=c -I ${PROJECT_SOURCE_DIR} ${defines} -MD
            -MF ${output}.d -o ${output} ${PROJECT_SOURCE_DIR}/shaders/${file}
    DEPENDS ${PROJECT_SOURCE_DIR}/shaders/${file}
    DEPFILE ${output}.d
    COMMENT "Compiling shader ${name}"
    VERBATIM)
  add_custom_target(carreau_shader_${name} DEPENDS ${output})
  add_dependencies(carreau_shaders carreau_shader_${name})
  add_dependencies(${target} carreau_shader_${name})
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()

carreau_sources(carreau_draw cells.cpp chunks.cpp gpu_evaluator.cpp kernels.cpp lane.cpp)

foreach(real float double)
  string(TOUPPER ${real} precision)
  carreau_shader(carreau_draw low_degree_${real} evaluate/first_order.comp ${precision} UNROLLED)
  carreau_shader(carreau_draw any_degree_${real} evaluate/first_order.comp ${precision})
  carreau_shader(carreau_draw higher_order_${real} evaluate/higher_order.comp ${precision})
endforeach()

carreau_sources(carreau_renderer cells.cpp chunks.cpp gpu_evaluator.cpp kernels.cpp lane.cpp)

foreach(real float double)
  string(TOUPPER ${real} precision)
  carreau_shader(carreau_renderer low_degree_${real} evaluate/first_order.comp ${precision} UNROLLED)
  carreau_shader(carreau_renderer any_degree_${real} evaluate/first_order.comp ${precision})
  carreau_shader(carreau_renderer higher_order_${real} evaluate/higher_order.comp ${precision})
endforeach()

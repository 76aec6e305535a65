carreau_sources(carreau_draw cells.cpp chunks.cpp gpu_evaluator.cpp kernels.cpp lane.cpp)

foreach(real float double)
  string(TOUPPER ${real} precision)
  foreach(order first higher)
    carreau_shader(carreau_draw ${order}_order_unrolled_${real} evaluate/${order}_order.comp ${precision} UNROLLED)
    carreau_shader(carreau_draw ${order}_order_${real} evaluate/${order}_order.comp ${precision})
  endforeach()
endforeach()

carreau_sources(
  carreau_geometry
  build_part.cpp escaped_text.cpp
  exported_curve.cpp
  exported_part.cpp
  instances.cpp
  part_finishing.cpp
  plain_splines.cpp
  product_tree.cpp
  spline_checks.cpp)

# A library of its own, so that carreau::geometry needs nothing for fonts.
carreau_library(text)
target_link_libraries(
  carreau_text
  PUBLIC carreau::geometry
  PRIVATE fmt::fmt Fontconfig::Fontconfig Freetype::Freetype PkgConfig::CARREAU_HARFBUZZ)
carreau_sources(carreau_text font.cpp font_search.cpp text.cpp)

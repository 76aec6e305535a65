carreau_sources(carreau_geometry cap.cpp contours.cpp section_cutter.cpp)

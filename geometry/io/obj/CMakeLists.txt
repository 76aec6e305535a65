carreau_sources(carreau_geometry free_form_writer.cpp obj_element.cpp obj_notes.cpp obj_reader.cpp)

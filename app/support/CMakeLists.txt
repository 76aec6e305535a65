carreau_sources(carreau_commands backend.cpp console.cpp drawing.cpp files.cpp shape_summary.cpp summary.cpp values.cpp
                worker_placement.cpp)

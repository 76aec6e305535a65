carreau_sources(carreau_commands backend.cpp batch.cpp destination.cpp suggestion.cpp usage_advice.cpp console.cpp drawing.cpp files.cpp shape_summary.cpp summary.cpp values.cpp
                worker_placement.cpp)

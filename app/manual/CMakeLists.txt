carreau_sources(carreau_manual completion.cpp main.cpp man_page.cpp)

# A project of its own. It uses an installed Carreau, or fetches one with -DCARREAU_GIT=URL.
cmake_minimum_required(VERSION 3.25)
project(CarreauExamples LANGUAGES CXX)

if(CARREAU_GIT)
  include(FetchContent)
  FetchContent_Declare(carreau GIT_REPOSITORY ${CARREAU_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(carreau)
elseif(NOT TARGET carreau::geometry)
  find_package(carreau REQUIRED)
endif()

add_executable(evaluate evaluate.cpp)
target_link_libraries(evaluate PRIVATE carreau::geometry)

add_executable(mesh mesh.cpp)
target_link_libraries(mesh PRIVATE carreau::geometry)

add_executable(gearbox gearbox.cpp)
target_link_libraries(gearbox PRIVATE carreau::geometry)

if(TARGET carreau::draw)
  add_executable(render render.cpp)
  target_link_libraries(render PRIVATE carreau::draw)
endif()

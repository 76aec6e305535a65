# What the viewer knows and can do. None of it needs a window, Dear ImGui or a device.
carreau_sources(
  carreau_renderer
  actions.cpp
  document.cpp
  file_watch.cpp
  files.cpp
  navigator.cpp
  overlay.cpp
  picking.cpp
  pointer.cpp
  projector.cpp
  workspace.cpp)

// Everything that a key or a menu can ask for. The menus and the help are made from this one list.
#pragma once

#include "renderer/viewer/state/files.hpp"
#include "renderer/viewer/state/inspector.hpp"
#include "renderer/viewer/state/pointer.hpp"

namespace carreau::viewer {

/// All that the viewer knows, apart from its window.
struct Session {
  Workspace workspace;
  Files files{workspace};
  Pointer pointer{workspace};
  Inspector inspector;
  bool isPointerOverPicture = false;
  /// What the window is to put on the clipboard. It resets this.
  std::optional<std::string> copied;
  /// On a device that can afford it, a picture of standard quality turns into a presentation at rest.
  bool refines = false;
  /// The tree's search is to get the keyboard. It resets this.
  bool wantsSearch = false;
  bool showsPanel = true;
  bool showsHelp = false;
  bool canDrawWireframe = true;
  bool isOver = false;

  /// Takes what the controls have not used. A refused edit becomes a problem to show.
  void handle(const Event& event);
  /// Brings the inspector up to date, once after each round of events.
  void inspect();
  /// All that the panel shows of the measurement, or else of the selection.
  Facts facts() const;
  void copy(const std::string& text);
  /// Runs `change`. If that refuses an edit, the refusal becomes a problem to show.
  void apply(const std::function<void()>& change);
};

struct Action {
  using Test = std::function<bool(const Session&)>;

  std::string menu;
  std::string label;
  /// As Event::chord() spells it.
  std::string key;
  std::function<void(Session&)> run;
  /// Unset if it has no check mark.
  Test isOn;
  /// Unset if it always can run.
  Test isEnabled;
  bool startsGroup = false;
};

const std::vector<Action>& allActions();

struct ShadeName {
  Shade shade;
  const char* label;
  const char* key;
};

inline constexpr std::array<ShadeName, 8> kShadeNames{{{Shade::Solid, "Solid", "S"},
                                                       {Shade::Zebra, "Zebra stripes", "Z"},
                                                       {Shade::Gaussian, "Gaussian curvature", "G"},
                                                       {Shade::Mean, "Mean curvature", "Shift+G"},
                                                       {Shade::Draft, "Draft angle", "D"},
                                                       {Shade::Normal, "Normals", "N"},
                                                       {Shade::Mask, "Outer and inner sides", "Shift+N"},
                                                       {Shade::Level, "Tessellation levels", "L"}}};

}  // namespace carreau::viewer

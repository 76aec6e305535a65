// The whole user interface: it lays out the panels, and decides which events are theirs.
#pragma once

#include "renderer/viewer/ui/backend.hpp"
#include "renderer/viewer/ui/dialogs.hpp"
#include "renderer/viewer/ui/model_tree.hpp"
#include "renderer/viewer/ui/panels.hpp"

namespace carreau::viewer::ui {

/// The menus, the panel and the dialogs, laid over the picture.
class Controls {
public:
  Controls(const vulkan::Context& context, VkRenderPass pass, Session& session, Clipboard clipboard)
      : backend_(context, pass, session.workspace.scale, clipboard), session_(session) {}

  /// True if a control used the event, and the picture must not get it.
  bool take(const Event& event);
  /// True if they look different from the last time.
  bool layOut();
  void record(VkCommandBuffer commands) { backend_.record(commands); }

  /// In pixels.
  float panelWidth() const { return std::round(panelWidth_ * static_cast<float>(session_.workspace.scale)); }

  PictureSize window;
  Statistics statistics;

private:
  /// True if it looks different from the frame before.
  bool frame();
  void showPanel(float top, float bottom);
  /// The panel's right side, which can be dragged.
  void showSplitter(float top, float bottom);

  Backend backend_;
  Session& session_;
  ModelTree tree_;
  Dialogs dialogs_;
  /// At a scale of 1. At first it fits a name and three coordinates in a row.
  float panelWidth_ = 330;
  /// In pixels, of all that the last frame's panel had below the tree.
  float heightBelowTree_ = 0;
  bool hasChanged_ = false;
};

}  // namespace carreau::viewer::ui

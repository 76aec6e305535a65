// The window's bars, panels and overlays. Each is called once in a frame of Dear ImGui.
#pragma once

#include "renderer/viewer/state/actions.hpp"

#include <carreau/device.hpp>

namespace carreau::viewer::ui {

struct Statistics {
  FrameStatistics frame;
  double deviceSeconds = 0;
  DeviceInfo device;
};

/// Both return their height.
float showMenuBar(Session& session);
float showStatusBar(const Session& session, const Statistics& statistics);

void showDisplayPanel(Session& session, const Statistics& statistics);
void showStatisticsPanel(Session& session, const Statistics& statistics);
void showSelectionPanel(Session& session);
void showMeasurePanel(Session& session);
/// A click on a value copies it.
void showFacts(Session& session, const Facts& facts);
/// The choice of a unit, and a button that copies all values.
void showFactTools(Session& session);
/// The overlay, the axes and the legend, between the bars.
void showOverlays(Session& session, const Statistics& statistics, float left, float top, float bottom);

}  // namespace carreau::viewer::ui

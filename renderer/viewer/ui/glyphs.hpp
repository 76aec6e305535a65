// The letters of the controls' font. It starts with European ones, and gains any other that is asked for and
// that a font of the system has. All of Chinese and Japanese would take seconds to rasterise.
#pragma once

#include <imgui.h>

#include <deque>
#include <set>
#include <string>
#include <vector>

namespace carreau::viewer::ui {

class Glyphs {
public:
  void want(const std::string& text);
  /// Whether letters were asked for that the last call of fill() did not know of.
  bool isStale() const { return isStale_; }
  /// This object must outlive the atlas's use.
  void fill(ImFontAtlas& atlas, float heightInPixels);

private:
  std::set<std::uint32_t> wanted_;
  bool isStale_ = false;
  /// The atlas points to them.
  std::deque<std::vector<ImWchar>> ranges_;
};

/// For the Glyphs that are the user data of Dear ImGui's context.
void wantGlyphs(const std::string& text);

}  // namespace carreau::viewer::ui

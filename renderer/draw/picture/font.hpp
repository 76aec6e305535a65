#pragma once

struct ImFontAtlas;

namespace carreau::draw {

/// Adds the system's sans-serif font, with the letters of European languages, or else Dear ImGui's own.
void addSystemFont(ImFontAtlas& atlas, float heightInPixels);

}  // namespace carreau::draw

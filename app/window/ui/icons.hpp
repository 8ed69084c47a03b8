#pragma once

#include <imgui.h>

#include <string_view>

namespace wavetank::ui {

/// Line drawings, so that they are sharp at any scale and need no font.
void draw_icon(ImDrawList& list, std::string_view name, ImVec2 centre, float size, ImU32 color);

}  // namespace wavetank::ui

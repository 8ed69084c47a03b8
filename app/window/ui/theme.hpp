#pragma once

#include <imgui.h>

#include <cmath>

namespace wavetank::ui {

struct Theme {
    ImU32 bar, panel, field, hover, line;
    ImU32 text, muted;
    ImU32 accent, on_accent, soft_accent, warning, danger, good;
    float scale = 1;
    ImFont* bold = nullptr;
    ImFont* small = nullptr;
    ImFont* large = nullptr;
};

const Theme& theme();
/// Nominal pixels as window units.
inline float px(float nominal) {
    return std::round(nominal * theme().scale);
}

/// Rebuilds fonts and style if anything differs. `density` is pixels per window unit. Call it between frames.
void use_theme(bool light, float scale, float density);
void forget_theme();

}  // namespace wavetank::ui

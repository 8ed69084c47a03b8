// What the views of a comparison differ in, what they are called, and where they stand in a picture.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "app/compare/plot.hpp"
#include "render/renderer.hpp"

namespace wavetank {

inline constexpr std::size_t most_views = 4;

/// For each scene, the settings in which it differs from the others, such as "mirrored · μ 0.3".
std::vector<std::string> view_labels(std::span<const Scene* const> scenes);

/// The grid of equal tiles in which things of the shape `aspect` come out largest.
std::vector<PixelRect> tile_views(PixelRect area, std::size_t count, float aspect);
/// The width over the height of the stage, as the scene's camera roughly sees it.
float aspect_of(const Bounds& stage);
/// The label in the corner of a view, in the colour of its curves.
void draw_view_label(Overlay& overlay, PixelRect view, const std::string& label, std::size_t number, bool outlined);
/// Side by side, filling `area`.
void draw_plot_row(Overlay& overlay, std::span<const Plot> plots, PixelRect area);

}  // namespace wavetank

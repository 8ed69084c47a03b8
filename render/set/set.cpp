#include "render/set/set.hpp"

#include "render/camera.hpp"
#include "render/legend.hpp"

namespace wavetank {

Palette palette_of(Backdrop backdrop) {
    switch (backdrop) {
        case Backdrop::day:
            return {.horizon = {0.17F, 0.25F, 0.35F},
                    .ambient = {0.38F, 0.45F, 0.54F},
                    .sun = {0.82F, 0.76F, 0.65F},
                    .ground = {0.45F, 0.495F, 0.52F},
                    .fading = 0.18F,
                    .edge = {0.97F, 0.99F, 1, 0.8F}};
        case Backdrop::dusk:
            return {.horizon = {0.045F, 0.055F, 0.11F},
                    .ambient = {0.20F, 0.28F, 0.46F},
                    .sun = {1.10F, 0.72F, 0.30F},
                    .ground = {0.40F, 0.42F, 0.43F},
                    .fading = 0.18F,
                    .edge = {1, 0.93F, 0.82F, 0.6F}};
        case Backdrop::dark:
            return {.horizon = {0.008F, 0.011F, 0.017F},
                    .ambient = {0.40F, 0.44F, 0.52F},
                    .sun = {0.78F, 0.75F, 0.70F},
                    .ground = {0.05F, 0.058F, 0.072F},
                    .fading = 0.18F,
                    .edge = {0.75F, 0.85F, 0.95F, 0.55F}};
        case Backdrop::white:
            return {.horizon = {1.6F, 1.6F, 1.6F},
                    .ambient = {0.62F, 0.63F, 0.66F},
                    .sun = {0.55F, 0.54F, 0.50F},
                    .ground = {1.0F, 1.0F, 1.0F},
                    .fading = 0.18F,
                    .edge = {0.2F, 0.25F, 0.3F, 0.7F}};
        case Backdrop::pool:
            return {.horizon = {0.55F, 0.70F, 0.88F},
                    .ambient = {0.33F, 0.40F, 0.50F},
                    .sun = {0.95F, 0.88F, 0.74F},
                    .ground = {0.42F, 0.62F, 0.68F},
                    .wall = {0.10F, 0.36F, 0.55F},
                    .wall_height = 0.7F,
                    .fading = 0.002F,
                    .sun_width = 1,
                    .edge = {0.1F, 0.35F, 0.33F, 0.8F}};
        case Backdrop::lab:
            return {.horizon = {0.30F, 0.31F, 0.32F},
                    .ambient = {0.52F, 0.54F, 0.56F},
                    .sun = {0.72F, 0.70F, 0.65F},
                    .ground = {0.56F, 0.48F, 0.38F},
                    .wall = {0.72F, 0.76F, 0.75F},
                    .wall_height = 0.9F,
                    .fading = 0.002F,
                    .sun_width = 10,
                    .edge = {0.1F, 0.35F, 0.3F, 0.8F}};
        case Backdrop::shore:
            return {.horizon = {0.62F, 0.30F, 0.20F},
                    .ambient = {0.24F, 0.31F, 0.47F},
                    .sun = {1.15F, 0.72F, 0.36F},
                    .ground = {0.46F, 0.41F, 0.34F},
                    .fading = 0.006F,
                    .sun_width = 2,
                    .edge = {0.75F, 0.9F, 0.82F, 0.6F}};
        case Backdrop::studio: break;
    }
    return {.horizon = {0.022F, 0.028F, 0.038F},
            .ambient = {0.44F, 0.47F, 0.52F},
            .sun = {0.98F, 0.93F, 0.84F},
            .ground = {0.42F, 0.42F, 0.42F},
            .fading = 0.45F,
            .sun_width = 10,
            .edge = {0.62F, 0.85F, 0.8F, 0.7F}};
}

Palette palette_under(Backdrop backdrop, Vec4 light) {
    Palette palette = palette_of(backdrop);
    palette.ambient = 0.7F * light;
    palette.sun *= min(sum3(light) / 2, 1.5F);
    palette.wall_height = 0;
    return palette;
}

Vec4 sun_direction(const RenderDef& look) {
    return -Camera{{}, 1, static_cast<float>(look.sun_yaw), clamp(static_cast<float>(look.sun_pitch), 15.0F, 90.0F)}
                .forward();
}

SetLayout::SetLayout(const Bounds& stage, const Palette& palette)
    : middle(stage.centre()), size(length(stage.size())), tile(round_up_nicely(size / 25)) {
    middle.y = stage.low.y - 0.001F * size;
    // In whole tiles, so that the joints of the ground meet the walls.
    const auto tiled = [this](float length) { return tile * std::ceil(length / tile); };
    room = {tiled(0.5F * stage.size().x + 1.2F * size), tiled(palette.wall_height * size),
            tiled(0.5F * stage.size().z + 0.55F * size)};
}

}  // namespace wavetank

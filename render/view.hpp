// What all passes of one picture share: the camera, the light and how much effort to spend.
#pragma once

#include <array>

#include "render/camera.hpp"
#include "render/frame.hpp"
#include "render/set/set.hpp"

namespace wavetank {

struct Effort {
    int level;          ///< QUALITY in the shaders
    float scene_scale;  ///< pixels of the scene to a pixel of the picture, along a side
    float fluid_scale;  ///< pixels of the fluid's surface to a pixel of the scene; 1 but at level 0
    bool smooth_edges;  ///< filters the steps of edges
    int filter_rounds;  ///< of the narrow-range filter
    int filter_taps;    ///< on each side
    int shadow_size;    ///< of the bodies' shadow map
    int light_size;     ///< of the other light maps
    int sky_size;
};

Effort effort_for(Quality quality, ImageSize size);

/// The cells in which the liquid is known as a field. They keep their size and their places from frame to frame.
struct VolumeGrid {
    Vec4 corner;
    float cell;
    std::array<int, 3> cells{2, 2, 2};

    explicit VolumeGrid(const Frame& frame);
};

/// The block View of shaders/view.glsl, where each float after a vec3 has a name of its own.
struct ViewBlock {
    static constexpr int most_tanks = 4;
    using Matrix = std::array<Vec4, 4>;

    Matrix clip_from_world;
    Vec4 eye_and_spacing;
    Vec4 right_and_near;
    Vec4 up_and_far;
    Vec4 forward_and_stage_size;
    Vec4 sun_and_exposure;
    Vec4 sun_color_and_ground_height;
    Vec4 ambient_and_tile_size;
    Vec4 horizon_and_sight;
    Vec4 ground_color_and_shown;
    Vec4 stage_centre_and_fading;
    Vec4 cut_normal_and_high;
    std::array<float, 2> half_view;
    float cut_low;
    int color_by;
    std::array<float, 2> light_origin;
    std::array<float, 2> light_scale;
    ColorRange color_range;
    int tank_count;
    float typical_speed;
    std::array<Matrix, most_tanks> tank_from_world;
    std::array<Vec4, most_tanks> tank_half_size;
    Vec4 room_and_sun_width;
    Vec4 wall_color_and_moment;
    Vec4 volume_corner_and_cell;
    Vec4 volume_scale;
};

/// It shows things where they will be after `moment` seconds, if they keep their velocities.
ViewBlock view_block(const Frame& frame, const Camera& camera, float aspect, const Palette& palette, float moment = 0);

}  // namespace wavetank

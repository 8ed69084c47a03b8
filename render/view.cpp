#include "render/view.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "render/liquid_optics.hpp"
#include "render/tank.hpp"

namespace wavetank {
namespace {

constexpr float degree = pi / 180;

glm::vec3 to_glm(Vec4 v) {
    return {v.x, v.y, v.z};
}

void set_camera(ViewBlock& block, const Frame& frame, const Camera& camera, float aspect) {
    const float size = length(frame.stage.size());
    const float near = 0.02F * min(camera.distance, max(size, length(camera.position() - frame.stage.centre())));
    const float far = length(camera.position() - frame.stage.centre()) + 100 * size;
    // The eye is the origin here and is subtracted after, which keeps a far-off scene's precision.
    const glm::mat4 turn = glm::lookAt(glm::vec3(0), to_glm(camera.forward()), to_glm(camera.up()));
    const glm::mat4 matrix =
        glm::translate(glm::perspective(camera.fov * degree, aspect, near, far) * turn, -to_glm(camera.position()));
    for (int i = 0; i < 4; ++i) block.clip_from_world[i] = {matrix[i].x, matrix[i].y, matrix[i].z, matrix[i].w};
    block.eye_and_spacing = with_w(camera.position(), frame.spacing);
    block.right_and_near = with_w(camera.right(), near);
    block.up_and_far = with_w(camera.up(), far);
    block.forward_and_stage_size = with_w(camera.forward(), size);
    const float half_height = std::tan(0.5F * camera.fov * degree);
    block.half_view = {aspect * half_height, half_height};
}

/// The light maps are a square of the ground that holds the stage and its shadow.
void set_light(ViewBlock& block, const Frame& frame, const Palette& palette) {
    const Bounds& stage = frame.stage;
    const float size = length(stage.size());
    const Vec4 sun = sun_direction(frame.look);
    const Vec4 reach = sun * (-stage.size().y / sun.y);
    Bounds shadow = stage;
    shadow.include(Bounds{stage.low + reach, stage.high + reach});
    const float side = 1.15F * max(shadow.size().x, shadow.size().z) + 0.15F * size;
    block.light_origin = {shadow.centre().x - 0.5F * side, shadow.centre().z - 0.5F * side};
    block.light_scale = {1 / side, 1 / side};

    const SetLayout layout(stage, palette);
    block.sun_and_exposure = with_w(sun, std::exp2(static_cast<float>(frame.look.exposure)));
    block.sun_color_and_ground_height = with_w(palette.sun, layout.middle.y);
    block.ambient_and_tile_size = with_w(palette.ambient, layout.tile);
    block.horizon_and_sight = with_w(palette.horizon, sight_of(frame));
    block.ground_color_and_shown = with_w(palette.ground, frame.look.ground ? 1 : 0);
    block.stage_centre_and_fading = with_w(stage.centre(), palette.fading);
    block.room_and_sun_width = with_w(layout.room, palette.sun_width);
}

void set_cut(ViewBlock& block, const Frame& frame) {
    constexpr float never = 1e18F;
    const RenderDef& look = frame.look;
    const Vec4 normal = length(look.cut_normal) > 1e-9F ? normalized(look.cut_normal) : Vec4(0, 0, 1);
    const float extent = dot(abs(normal), frame.stage.size());
    const float middle = dot(normal, frame.stage.centre()) + (static_cast<float>(look.cut_at) - 0.5F) * extent;
    // The nudge puts a slice on one layer of a lattice, and not on the border between two.
    const float half = 0.5F * static_cast<float>(look.slice_thickness) * frame.spacing;
    const float nudge = 0.23F * frame.spacing;
    const float high = look.cut == Cut::none ? never : look.cut == Cut::away ? middle : middle + half + nudge;
    block.cut_normal_and_high = with_w(normal, high);
    block.cut_low = look.cut == Cut::slice ? middle - half + nudge : -never;
}

void set_tanks(ViewBlock& block, const Frame& frame, float moment) {
    for (const FrameBody& body : frame.bodies) {
        const std::optional<Bounds> box = tank_box(body);
        if (!box || block.tank_count == ViewBlock::most_tanks) continue;
        const Pose pose = body.pose_after(moment);
        const Mat3 back = transposed(pose.rotation);
        const Vec4 origin = -(back * pose.to_world(box->centre()));
        block.tank_from_world[block.tank_count] = {back.x, back.y, back.z, with_w(origin, 1)};
        block.tank_half_size[block.tank_count++] = with_w(0.5F * box->size(), glass_thickness(*box));
    }
}

void set_volume(ViewBlock& block, const VolumeGrid& grid) {
    const auto per_metre = [&](int axis) { return 1 / (grid.cell * static_cast<float>(grid.cells.at(axis))); };
    block.volume_corner_and_cell = with_w(grid.corner, grid.cell);
    block.volume_scale = {per_metre(0), per_metre(1), per_metre(2)};
}

}  // namespace

Effort effort_for(Quality quality, ImageSize size) {
    const float megapixels = 1e-6F * static_cast<float>(size.width) * static_cast<float>(size.height);
    if (quality == Quality::low) {
        const float scale = min(1.0F, std::sqrt(0.25F / megapixels));
        return {0, scale, min(1.0F, std::sqrt(0.09F / megapixels) / scale), false, 2, 5, 256, 128, 128};
    }
    if (quality == Quality::medium) return {1, 1, 1, true, 2, 6, 1024, 384, 256};
    // Towards 4K, more pixels than the picture has would cost gigabytes, and single ones are too small to see.
    return {2, megapixels < 4 ? 1.5F : 1.0F, 1, true, 2, 7, 1024, 512, 512};
}

VolumeGrid::VolumeGrid(const Frame& frame) : corner(frame.stage.low), cell(frame.spacing) {
    constexpr float most_cells = 2e6F, longest_side = 480;
    // The field reaches this many cells beyond the particles.
    constexpr float margin = 4;
    if (frame.particles.count == 0 || frame.look.view == FluidView::particles) return;
    const Bounds reach = frame.stage.padded(0.15F * length(frame.stage.size()));
    const Vec4 spacings = reach.size() / frame.spacing;
    cell *= max(1.0F, max(std::cbrt(spacings.x * spacings.y * spacings.z / most_cells), max3(spacings) / longest_side));
    const Bounds& liquid = frame.particle_bounds.empty() ? reach : frame.particle_bounds;
    const Vec4 low = (min(max(liquid.low, reach.low), reach.high) - reach.low) / cell - splat(margin);
    const Vec4 high = (max(min(liquid.high, reach.high), reach.low) - reach.low) / cell + splat(margin);
    for (int axis = 0; axis < 3; ++axis) {
        // In steps of four, so that its textures are seldom made anew.
        cells.at(axis) = (floor_to_int(high[axis]) - floor_to_int(low[axis]) + 4) / 4 * 4;
        corner = with_lane(corner, axis, reach.low[axis] + cell * std::floor(low[axis]));
    }
}

ViewBlock view_block(const Frame& frame, const Camera& camera, float aspect, const Palette& palette, float moment) {
    ViewBlock block{};
    set_camera(block, frame, camera, aspect);
    set_light(block, frame, palette);
    set_cut(block, frame);
    set_tanks(block, frame, moment);
    set_volume(block, VolumeGrid(frame));
    block.wall_color_and_moment = with_w(palette.wall, moment);
    block.color_by = static_cast<int>(frame.look.color);
    block.color_range = frame.range;
    block.typical_speed = frame.typical_speed;
    return block;
}

}  // namespace wavetank

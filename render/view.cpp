#include "render/view.hpp"

#include <algorithm>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "render/legend.hpp"
#include "sim/geometry/mesh_tools.hpp"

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

    block.sun_and_exposure = with_w(sun, std::exp2(static_cast<float>(frame.look.exposure)));
    block.sun_color_and_ground_height = with_w(palette.sun, stage.low.y - 0.001F * size);
    block.ambient_and_tile_size = with_w(palette.ambient, round_up_nicely(size / 25));
    block.horizon_and_sight = with_w(palette.horizon, 0.5F * size * static_cast<float>(frame.look.clarity));
    block.ground_color_and_shown = with_w(palette.ground, frame.look.ground ? 1 : 0);
    block.stage_centre_and_line_contrast = with_w(stage.centre(), palette.line_contrast);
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

void set_tanks(ViewBlock& block, const Frame& frame) {
    for (const FrameBody& body : frame.bodies) {
        if (!body.container || body.mesh->vertices.size() != 8 || block.tank_count == ViewBlock::most_tanks) continue;
        const Bounds box = bounds_of(*body.mesh);
        const auto is_corner = [&](Vec4 vertex) {
            return length(abs(vertex - box.centre()) - 0.5F * box.size()) < 1e-4F * max3(box.size());
        };
        if (!std::ranges::all_of(body.mesh->vertices, is_corner)) continue;
        const Mat3 back = transposed(body.pose.rotation);
        const Vec4 origin = -(back * body.pose.to_world(box.centre()));
        block.tank_from_world[block.tank_count] = {back.x, back.y, back.z, with_w(origin, 1)};
        block.tank_half_size[block.tank_count++] = 0.5F * box.size();
    }
}

}  // namespace

Effort effort_for(Quality quality, ImageSize size) {
    const float megapixels = 1e-6F * static_cast<float>(size.width) * static_cast<float>(size.height);
    if (quality == Quality::low) {
        const float scale = min(1.0F, std::sqrt(0.25F / megapixels));
        return {0, scale, min(1.0F, std::sqrt(0.09F / megapixels) / scale), false, 2, 5, 256, 128, 128};
    }
    if (quality == Quality::medium) return {1, 1, 1, true, 3, 6, 1024, 384, 256};
    // Towards 4K, more pixels than the picture has would cost gigabytes, and single ones are too small to see.
    return {2, megapixels < 4 ? 1.5F : 1.0F, 1, true, 3, 8, 1024, 512, 512};
}

Palette palette_of(Backdrop backdrop) {
    switch (backdrop) {
        case Backdrop::dusk:
            return {{0.12F, 0.18F, 0.42F},
                    {0.045F, 0.055F, 0.11F},
                    {2.4F, 1.35F, 0.75F},
                    {0.20F, 0.28F, 0.46F},
                    {1.10F, 0.72F, 0.30F},
                    {0.40F, 0.42F, 0.43F},
                    -0.35F,
                    {1, 0.93F, 0.82F, 0.6F}};
        case Backdrop::dark:
            return {{0.05F, 0.07F, 0.11F},
                    {0.008F, 0.011F, 0.017F},
                    {1.9F, 2.0F, 2.2F},
                    {0.40F, 0.44F, 0.52F},
                    {0.78F, 0.75F, 0.70F},
                    {0.05F, 0.058F, 0.072F},
                    1.2F,
                    {0.75F, 0.85F, 0.95F, 0.55F}};
        case Backdrop::white:
            return {{0.55F, 0.68F, 0.9F},
                    {1.6F, 1.6F, 1.6F},
                    {1.9F, 1.9F, 1.9F},
                    {0.62F, 0.63F, 0.66F},
                    {0.55F, 0.54F, 0.50F},
                    {1.0F, 1.0F, 1.0F},
                    -0.25F,
                    {0.2F, 0.25F, 0.3F, 0.7F}};
        default:
            return {{0.30F, 0.58F, 1.0F},
                    {0.17F, 0.25F, 0.35F},
                    {2.3F, 2.3F, 2.3F},
                    {0.38F, 0.45F, 0.54F},
                    {0.82F, 0.76F, 0.65F},
                    {0.45F, 0.495F, 0.52F},
                    -0.4F,
                    {0.97F, 0.99F, 1, 0.8F}};
    }
}

Vec4 sun_direction(const RenderDef& look) {
    return -Camera{{}, 1, static_cast<float>(look.sun_yaw), clamp(static_cast<float>(look.sun_pitch), 15.0F, 90.0F)}
                .forward();
}

ViewBlock view_block(const Frame& frame, const Camera& camera, float aspect, const Palette& palette) {
    ViewBlock block{};
    set_camera(block, frame, camera, aspect);
    set_light(block, frame, palette);
    set_cut(block, frame);
    set_tanks(block, frame);
    block.color_by = static_cast<int>(frame.look.color);
    block.color_range = frame.range;
    block.typical_speed = frame.typical_speed;
    return block;
}

}  // namespace wavetank

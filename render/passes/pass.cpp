#include "render/passes/pass.hpp"

#include <algorithm>

namespace wavetank {
namespace {

ImageSize viewport_size() {
    std::array<GLint, 4> viewport{};
    glGetIntegerv(GL_VIEWPORT, viewport.data());
    return {viewport[2], viewport[3]};
}

/// The pixels and depths that a box spans, or nothing if it is unknown or reaches behind the camera.
std::optional<Bounds> projected(const Bounds& box, const Camera& camera, ImageSize size) {
    if (box.empty()) return std::nullopt;
    Bounds span;
    for (int k = 0; k < 8; ++k) {
        const Vec4 corner((k & 1) != 0 ? box.high.x : box.low.x, (k & 2) != 0 ? box.high.y : box.low.y,
                          (k & 4) != 0 ? box.high.z : box.low.z);
        const std::optional<Vec4> pixel = camera.project(corner, size);
        if (!pixel) return std::nullopt;
        span.include(*pixel);
    }
    return span;
}

Bounds fluid_bounds(const Pass& pass) {
    // At another moment than the frame's, it may be anywhere.
    const bool known = !pass.frame.particle_bounds.empty() && pass.view.wall_color_and_moment.w == 0;
    return known ? pass.frame.particle_bounds.padded(2.5F * pass.frame.spacing) : Bounds();
}

}  // namespace

bool Pass::has(DrawnMesh::Finish finish) const {
    return std::ranges::any_of(meshes, [finish](const DrawnMesh& mesh) { return mesh.finish == finish; });
}

gl::Program Pass::use_for_sprites(std::string_view vertex, std::string_view fragment, float radius,
                                  std::string_view define) const {
    std::array<float, 2> sizes{};
    glGetFloatv(GL_POINT_SIZE_RANGE, sizes.data());
    const ImageSize size = viewport_size();
    const std::optional<Bounds> span = projected(fluid_bounds(*this), camera, size);
    // Towards the corners of the view, a ball's outline is stretched.
    const float stretch = 1.1F * (1 + square(view.half_view[0]) + square(view.half_view[1]));
    const float largest =
        span ? stretch * radius * static_cast<float>(size.height) / (view.half_view[1] * span->low.z) : 1e9F;
    const bool fits = min(largest, static_cast<float>(max(size.width, size.height) + 1)) < sizes[1];
    return shaders.use({vertex, fragment, fits ? "" : "sprite.geom", define});
}

void Pass::draw(const gl::Program& program, const DrawnMesh& mesh) const {
    program.set("world_from_mesh", mesh.pose)
        .set("color", mesh.color)
        .set("girth", mesh.girth)
        .set("roughness", mesh.roughness)
        .set("metallic", mesh.metallic)
        .set_xyz("middle", mesh.middle)
        .set("pattern", mesh.patterned ? 1.0F : 0.0F)
        .set("highlight", mesh.highlighted ? 1.0F : 0.0F)
        .set("two_sided", mesh.two_sided ? 1.0F : 0.0F)
        .set("by_value", mesh.by_value ? 1.0F : 0.0F);
    if (mesh.picture != nullptr) mesh.picture->bind(gl::Slot::picture);
    if (frame.look.cut != Cut::none) glEnable(GL_CLIP_DISTANCE0);
    mesh.triangles->draw(GL_TRIANGLES);
    glDisable(GL_CLIP_DISTANCE0);
}

void Pass::scissor_to_fluid() const {
    const ImageSize size = viewport_size();
    const std::optional<Bounds> span = projected(fluid_bounds(*this), camera, size);
    if (!span) return;
    const auto pixel = [](float place, int limit) {
        return static_cast<int>(clamp(place, 0.0F, static_cast<float>(limit)));
    };
    const int left = pixel(span->low.x - 2, size.width), right = pixel(span->high.x + 3, size.width);
    const int top = pixel(span->low.y - 2, size.height), bottom = pixel(span->high.y + 3, size.height);
    glScissor(left, size.height - bottom, right - left, bottom - top);
    glEnable(GL_SCISSOR_TEST);
}

void Pass::blur(const gl::Texture& from, gl::Target& spare, const gl::Target& into, float deviation,
                int most_taps) const {
    const ImageSize size = into.size();
    const float reach = 2.5F * deviation * static_cast<float>(size.height);
    const int taps = static_cast<int>(clamp(std::ceil(reach / 1.5F), 1.0F, static_cast<float>(most_taps)));
    const float stride = 2.5F * deviation / (static_cast<float>(taps) + 0.5F);
    spare.resize(size);
    spare.bind();
    const gl::Program program = shaders.use_on_screen("blur.frag").set("taps", taps);
    from.bind(gl::Slot::source);
    program.set("stride", stride / size.aspect(), 0.0F);
    shaders.fill();
    into.bind();
    spare.texture().bind(gl::Slot::source);
    program.set("stride", 0.0F, stride);
    shaders.fill();
}

}  // namespace wavetank

#include "render/passes/sky_pass.hpp"

#include "sim/system/files.hpp"

namespace wavetank {

void SkyPass::load(const Frame& frame) {
    const std::string path = frame.look.sky.empty() ? "" : resolve_path(frame.folder, frame.look.sky);
    if (path == path_ && (!path.empty() || !has_panorama_)) return;
    path_ = path;
    has_panorama_ = false;
    baked_.reset();
    if (path.empty()) return;
    const Panorama panorama = read_panorama(path);
    upload(panorama);
    panorama_light_ = mean_from_above(panorama);
    has_panorama_ = true;
}

void SkyPass::upload(const Panorama& panorama) {
    panorama_.allocate({GL_RGBA16F}, panorama.size, panorama.light.data());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
    panorama_height_ = panorama.size.height;
}

Palette SkyPass::palette(const RenderDef& look) const {
    return has_panorama_ ? palette_under(look.backdrop, panorama_light_) : palette_of(look.backdrop);
}

void SkyPass::draw(const Pass& pass) {
    const Baked wanted{pass.frame.look.backdrop, sun_direction(pass.frame.look), pass.effort.level};
    if (!baked_ || baked_->backdrop != wanted.backdrop || baked_->level != wanted.level) bake_pattern(pass);
    if (baked_ != wanted) bake_sky(pass);
    baked_ = wanted;
    map_.texture().bind(gl::Slot::sky_map);
    pattern_.bind(gl::Slot::set_pattern);
}

void SkyPass::bake_sky(const Pass& pass) {
    const RenderDef& look = pass.frame.look;
    if (!has_panorama_) upload(generated_sky(look.backdrop, sun_direction(look), pass.effort.sky_size * 3 / 4));
    const int side = has_panorama_ ? clamp(2 * panorama_height_, 256, 4096) : pass.effort.sky_size;
    map_.resize({side, side});
    map_.bind();
    panorama_.bind(gl::Slot::source);
    pass.shaders.use_on_screen("sky.frag");
    pass.shaders.fill();
    // Rough things mirror its smaller copies.
    map_.texture().bind(gl::Slot::upload);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    pass.effort.level == 0 ? GL_LINEAR : GL_LINEAR_MIPMAP_NEAREST);
}

void SkyPass::bake_pattern(const Pass& pass) {
    const int side = pass.effort.level == 0 ? 128 : 512;
    std::vector<std::uint8_t> bytes;
    for (const Vec4 pixel : set_pattern(pass.frame.look.backdrop, side)) {
        for (const float channel : {pixel.z, pixel.y, pixel.x, pixel.w})
            bytes.push_back(static_cast<std::uint8_t>(std::lround(255 * channel)));
    }
    pattern_.allocate({gl::color_bytes}, {side, side}, bytes.data());
    pattern_.repeat_and_shrink(GL_LINEAR_MIPMAP_NEAREST);
}

}  // namespace wavetank

#include "render/passes/sky_pass.hpp"

#include <fmt/core.h>
#include <stb_image.h>

#include "sim/system/files.hpp"

namespace wavetank {
namespace {

struct Panorama {
    ImageSize size;
    std::vector<Vec4> light;
};

/// Averaged down to at most 4096 pixels a side.
Panorama read_panorama(const std::string& path) {
    const std::string file = read_file(path);
    const auto* bytes = reinterpret_cast<const stbi_uc*>(file.data());
    const auto length = static_cast<int>(file.size());
    int width = 0, height = 0;
    const auto reject = [&](const std::string& cause) {
        return InputError(fmt::format("render.sky: \"{}\" {}; give an equirectangular HDR, PNG or JPEG", path, cause));
    };
    if (stbi_info_from_memory(bytes, length, &width, &height, nullptr) == 0) throw reject("is not a picture");
    if (width > 16384 || height > 8192) throw reject(fmt::format("is {}x{}, beyond 16384x8192", width, height));
    const std::unique_ptr<float, void (*)(void*)> pixels(
        stbi_loadf_from_memory(bytes, length, &width, &height, nullptr, 3), stbi_image_free);
    if (!pixels || width < 1 || height < 1) throw reject("is damaged");

    const int shrink = (max(width, height) + 4095) / 4096;
    Panorama panorama{{(width + shrink - 1) / shrink, (height + shrink - 1) / shrink}, {}};
    panorama.light.resize(static_cast<std::size_t>(panorama.size.width) * panorama.size.height);
    const float* pixel = pixels.get();
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x, pixel += 3) {
            // The renderer has its own sun, so that of the picture need not blind.
            const Vec4 light = min(max(Vec4(pixel[0], pixel[1], pixel[2], 1), Vec4()), splat(30));
            panorama.light[static_cast<std::size_t>(y / shrink) * panorama.size.width + x / shrink] += light;
        }
    }
    for (Vec4& light : panorama.light) light = light / light.w;
    return panorama;
}

/// The light on a level surface.
Vec4 mean_from_above(const Panorama& panorama) {
    Vec4 sum;
    const int rows = (panorama.size.height + 1) / 2;
    for (int y = 0; y < rows; ++y) {
        const float weight = std::sin(pi * (static_cast<float>(y) + 0.5F) / static_cast<float>(rows));
        Vec4 row;
        for (int x = 0; x < panorama.size.width; ++x) {
            row += panorama.light[static_cast<std::size_t>(y) * panorama.size.width + x];
        }
        sum += weight * row;
    }
    return xyz(sum / sum.w);
}

}  // namespace

void SkyPass::load(const Frame& frame) {
    const std::string path = frame.look.sky.empty() ? "" : resolve_path(frame.folder, frame.look.sky);
    if (path == path_ && (!path.empty() || !has_panorama_)) return;
    path_ = path;
    has_panorama_ = false;
    baked_.reset();
    if (path.empty()) return;
    const Panorama panorama = read_panorama(path);
    panorama_.allocate({GL_RGBA16F}, panorama.size, panorama.light.data());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
    panorama_height_ = panorama.size.height;
    panorama_light_ = mean_from_above(panorama);
    has_panorama_ = true;
}

Palette SkyPass::palette(const RenderDef& look) const {
    Palette palette = palette_of(look.backdrop);
    if (!has_panorama_) return palette;
    palette.ambient = 0.7F * panorama_light_;
    palette.sun *= min(sum3(panorama_light_) / 2, 1.5F);
    return palette;
}

void SkyPass::draw(const Pass& pass) {
    const int side = has_panorama_ ? clamp(2 * panorama_height_, 256, 4096) : pass.effort.sky_size;
    const Baked wanted{pass.frame.look.backdrop, sun_direction(pass.frame.look)};
    if (baked_ != wanted || map_.size().width != side) {
        map_.resize({side, side});
        map_.bind();
        panorama_.bind(gl::Slot::source);
        pass.shaders.use_on_screen("sky.frag", has_panorama_ ? "PANORAMA" : "")
            .set_xyz("zenith_color", pass.palette.zenith)
            .set_xyz("cloud_color", pass.palette.cloud);
        pass.shaders.fill();
        baked_ = wanted;
    }
    map_.texture().bind(gl::Slot::sky_map);
}

}  // namespace wavetank

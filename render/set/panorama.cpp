#include "render/set/panorama.hpp"

#include <fmt/core.h>
#include <stb_image.h>

#include <cmath>
#include <memory>

#include "sim/core/error.hpp"
#include "sim/system/files.hpp"

namespace wavetank {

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

}  // namespace wavetank

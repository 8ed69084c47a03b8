// Where the plane lies in the picture, and the colours that it is drawn in.
#pragma once

#include "render/camera.hpp"

namespace wavetank {

/// Pixels count from the top left.
struct FlatView {
    ImageSize size;
    Vec4 centre;
    float pixel;  ///< in metres

    static FlatView of(const Camera& camera, ImageSize size) {
        return {size, camera.target, camera.pixel_size(camera.target, size)};
    }

    Vec4 half_size() const { return 0.5F * Vec4(static_cast<float>(size.width), static_cast<float>(size.height), 0); }
    Vec4 to_pixel(Vec4 point) const { return half_size() + (point - centre) * Vec4(1, -1, 0) / pixel; }
    Bounds visible() const { return {centre - pixel * half_size(), centre + pixel * half_size()}; }
    bool shows(Vec4 point, float margin) const {
        const Vec4 beyond = abs(point - centre) - pixel * half_size();
        return beyond.x < margin && beyond.y < margin;
    }
    /// Lines are given in pixels of a view 720 high, and are never too thin to see.
    float line_width(float nominal) const { return max(nominal * static_cast<float>(size.height) / 720, 0.9F); }
};

/// sRGB, with opacity in w.
struct FlatInks {
    Vec4 paper;
    Vec4 tank;  ///< the inside of a container
    Vec4 wall;
    Vec4 ink;

    static FlatInks of(Backdrop backdrop) {
        if (backdrop == Backdrop::white)
            return {{1, 1, 1, 1}, {0.955F, 0.965F, 0.975F, 1}, {0.3F, 0.34F, 0.4F, 1}, {0.12F, 0.15F, 0.2F, 1}};
        if (backdrop == Backdrop::day) {
            return {
                {0.14F, 0.17F, 0.22F, 1}, {0.19F, 0.23F, 0.29F, 1}, {0.7F, 0.76F, 0.83F, 1}, {0.9F, 0.93F, 0.97F, 1}};
        }
        return {{0.04F, 0.05F, 0.07F, 1}, {0.08F, 0.1F, 0.13F, 1}, {0.55F, 0.6F, 0.68F, 1}, {0.85F, 0.88F, 0.93F, 1}};
    }
};

}  // namespace wavetank

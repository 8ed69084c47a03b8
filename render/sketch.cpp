#include "render/sketch.hpp"

#include "render/frame.hpp"

namespace wavetank {
namespace {

class Sketch {
public:
    Sketch(const Camera& camera, ImageSize size)
        : eye_(camera.position()),
          axes_(transposed(Mat3{camera.right(), -camera.up(), camera.forward()})),
          focal_length_(camera.distance / camera.pixel_size(camera.target, size)),
          image_{size, std::vector<std::uint8_t>(std::size_t{3} * size.width * size.height, 214)},
          nearness_(image_.rgb.size() / 3) {}

    void ball(Vec4 centre, float radius, Vec4 color) {
        const Vec4 at = project(centre);
        const float pixels = radius * focal_length_ * at[2];
        if (at[2] <= 0) return;
        cover({at - splat(pixels), at + splat(pixels)}, [&](int x, int y, Vec4 pixel) {
            const float facing = 1 - length_squared((pixel - at) * Vec4(1, 1, 0)) / square(pixels);
            if (facing > 0) put(x, y, at[2] * (1 + radius * at[2] * facing), (0.7F + 0.3F * facing) * color);
        });
    }

    void triangle(Vec4 a, Vec4 b, Vec4 c, Vec4 color, bool skips_front) {
        const Vec4 normal = normalized(cross(b - a, c - a));
        if (skips_front && dot(normal, eye_ - a) > 0) return;
        const Vec4 shaded = (0.6F + 0.4F * std::abs(dot(normal, Vec4(0.3F, 0.8F, 0.52F)))) * color;
        const Vec4 p = project(a);
        const Vec4 q = project(b);
        const Vec4 r = project(c);
        const float area = cross(q - p, r - p)[2];
        if (min(p[2], min(q[2], r[2])) <= 0 || area == 0) return;
        cover({min(p, min(q, r)), max(p, max(q, r))}, [&](int x, int y, Vec4 pixel) {
            const Vec4 shares =
                Vec4(cross(q - pixel, r - pixel)[2], cross(r - pixel, p - pixel)[2], cross(p - pixel, q - pixel)[2]) /
                area;
            if (min3(shares) >= 0) put(x, y, dot(shares, Vec4(p[2], q[2], r[2])), shaded);
        });
    }

    Image take() { return std::move(image_); }

private:
    /// The pixel, and in z one over the depth.
    Vec4 project(Vec4 point) const {
        const Vec4 seen = axes_ * xyz(point - eye_);
        const float nearness = seen[2] > 1e-12F ? 1 / seen[2] : 0;
        return {0.5F * static_cast<float>(image_.size.width) + focal_length_ * nearness * seen[0],
                0.5F * static_cast<float>(image_.size.height) + focal_length_ * nearness * seen[1], nearness};
    }

    template <class Visit>
    void cover(const Bounds& box, Visit visit) const {
        const Vec4 size(static_cast<float>(image_.size.width), static_cast<float>(image_.size.height), 0);
        const Vec4 low = min(max(box.low, Vec4()), size);
        const Vec4 high = min(max(box.high + splat(1), Vec4()), size);
        for (int y = static_cast<int>(low[1]); y < static_cast<int>(high[1]); ++y) {
            for (int x = static_cast<int>(low[0]); x < static_cast<int>(high[0]); ++x)
                visit(x, y, Vec4(static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F, 0));
        }
    }

    void put(int x, int y, float nearness, Vec4 color) {
        const std::size_t place = static_cast<std::size_t>(y) * image_.size.width + x;
        if (nearness <= nearness_[place]) return;
        nearness_[place] = nearness;
        for (int channel = 0; channel < 3; ++channel)
            image_.rgb[3 * place + channel] = static_cast<std::uint8_t>(255 * clamp(color[channel], 0.0F, 1.0F));
    }

    Vec4 eye_;
    Mat3 axes_;
    float focal_length_;
    Image image_;
    std::vector<float> nearness_;
};

}  // namespace

Image sketch(const World& world, const Camera& camera, ImageSize size) {
    Sketch picture(camera, size);
    for (const DrawParticle& particle : world.particles()) {
        const auto channel = [&](unsigned number) {
            return static_cast<float>(particle.color >> (8 * number) & 255U) / 255;
        };
        picture.ball(particle.position(), 0.65F * world.spacing(), {channel(0), channel(1), channel(2)});
    }
    for (const FrameBody& body : frame_of(world).bodies) {
        for (const auto& corners : body.mesh->triangles) {
            const auto corner = [&](int k) { return body.pose.to_world(body.mesh->vertices[corners[k]]); };
            picture.triangle(corner(0), corner(1), corner(2), body.color, body.container);
        }
    }
    return picture.take();
}

}  // namespace wavetank

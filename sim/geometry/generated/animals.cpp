// Duck and rabbit: ellipsoids, blended. Both face along x and sit on a flat base.
#include "sim/geometry/generated/generated.hpp"
#include "sim/geometry/isosurface.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/relax.hpp"

namespace wavetank::generated {
namespace {

/// An ellipsoid, and its mirror image across z = 0.
struct Lump {
    Vec4 centre;
    Vec4 radii;
    Vec4 degrees;
    float blend = 0;  ///< how far the fillet to the lumps before it reaches
};

float smooth_min(float a, float b, float blend) {
    const float overlap = max(blend - fabsf(a - b), 0.0F);
    return min(a, b) - (overlap > 0 ? overlap * overlap / (4 * blend) : 0);
}

class Figure {
public:
    explicit Figure(std::vector<Lump> lumps) : lumps_(std::move(lumps)) {
        for (const Lump& lump : lumps_) poses_.push_back({rotation_from_degrees(lump.degrees), lump.centre});
    }

    /// `cell` is in the lumps' units, and `longest` in metres.
    Mesh mesh(float cell, float longest) const {
        ScalarGrid grid = ScalarGrid::around({{-0.75F, -0.05F, -0.5F}, {0.75F, 1.3F, 0.5F}}, cell, 0);
        for (int z = 0; z < grid.nodes[2]; ++z) {
            for (int y = 0; y < grid.nodes[1]; ++y) {
                for (int x = 0; x < grid.nodes[0]; ++x)
                    grid.values[grid.index(x, y, z)] = distance(grid.position(x, y, z));
            }
        }
        Mesh result = extract_isosurface(grid);
        for (int round = 0; round < 4; ++round) relax(result, [&](Vec4 point) { return projected(projected(point)); });
        scale(result, splat(longest / max3(bounds_of(result).size())));
        return result;
    }

private:
    /// To first order near the surface.
    float distance(Vec4 point) const {
        point.set(2, fabsf(point[2]));
        float nearest = 1e9F;
        for (std::size_t i = 0; i < lumps_.size(); ++i) {
            const Vec4 radii = lumps_[i].radii;
            const Vec4 inverse(1 / radii[0], 1 / radii[1], 1 / radii[2]);
            const Vec4 unit = poses_[i].to_local(point) * inverse;
            const float own =
                length(unit) > 1e-6F ? length(unit) * (length(unit) - 1) / length(unit * inverse) : -min3(radii);
            nearest = smooth_min(nearest, own, lumps_[i].blend);
        }
        return -smooth_min(-nearest, point[1], 0.06F);
    }

    Vec4 projected(Vec4 point) const {
        const auto slope = [&](Vec4 step) { return distance(point + step) - distance(point - step); };
        return point -
               distance(point) * normalized(Vec4(slope({1e-3F, 0, 0}), slope({0, 1e-3F, 0}), slope({0, 0, 1e-3F})));
    }

    std::vector<Lump> lumps_;
    std::vector<Pose> poses_;
};

}  // namespace

Mesh duck() {
    return Figure({{{-0.02F, 0.17F, 0}, {0.47F, 0.25F, 0.39F}, {}, 0},                        // body
                   {{0.2F, 0.2F, 0}, {0.26F, 0.23F, 0.28F}, {}, 0.06F},                       // breast
                   {{-0.43F, 0.35F, 0}, {0.2F, 0.075F, 0.13F}, {0, 0, -48}, 0.12F},           // tail
                   {{-0.08F, 0.25F, 0.32F}, {0.26F, 0.11F, 0.09F}, {-25, -10, -12}, 0.025F},  // wings
                   {{0.22F, 0.56F, 0}, {0.2F, 0.195F, 0.18F}, {}, 0.06F},                     // head
                   {{0.44F, 0.52F, 0}, {0.14F, 0.042F, 0.105F}, {0, 0, 4}, 0.04F},            // bill
                   {{0.33F, 0.63F, 0.108F}, {0.036F, 0.04F, 0.036F}, {}, 0.008F}})            // eyes
        .mesh(0.027F, 0.2F);
}

Mesh rabbit() {
    return Figure({{{-0.1F, 0.27F, 0}, {0.38F, 0.3F, 0.27F}, {0, 0, 15}, 0},               // back
                   {{0.15F, 0.34F, 0}, {0.19F, 0.25F, 0.19F}, {}, 0.08F},                  // chest
                   {{-0.17F, 0.19F, 0.18F}, {0.23F, 0.2F, 0.14F}, {}, 0.03F},              // haunches
                   {{0, 0.04F, 0.25F}, {0.2F, 0.065F, 0.07F}, {0, -10, 0}, 0.03F},         // hind feet
                   {{0.24F, 0.14F, 0.09F}, {0.06F, 0.18F, 0.06F}, {0, 0, 8}, 0.05F},       // forelegs
                   {{0.3F, 0.035F, 0.09F}, {0.1F, 0.055F, 0.06F}, {}, 0.03F},              // paws
                   {{-0.5F, 0.17F, 0}, {0.09F, 0.09F, 0.09F}, {}, 0.02F},                  // tail
                   {{0.28F, 0.63F, 0}, {0.19F, 0.15F, 0.145F}, {0, 0, -18}, 0.06F},        // head
                   {{0.42F, 0.575F, 0}, {0.09F, 0.075F, 0.08F}, {}, 0.05F},                // muzzle
                   {{0.35F, 0.67F, 0.1F}, {0.032F, 0.034F, 0.032F}, {}, 0.008F},           // eyes
                   {{0.13F, 0.9F, 0.115F}, {0.075F, 0.23F, 0.045F}, {15, 0, 20}, 0.04F}})  // ears
        .mesh(0.025F, 0.2F);
}

}  // namespace wavetank::generated

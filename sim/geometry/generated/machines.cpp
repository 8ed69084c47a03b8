// Water wheel, gear, tyre and drilling platform.
#include <algorithm>

#include "sim/core/error.hpp"
#include "sim/geometry/generated/builders.hpp"
#include "sim/geometry/generated/generated.hpp"
#include "sim/geometry/primitives.hpp"

namespace wavetank::generated {
namespace {

/// One involute tooth and the gap after it, as (radius, angle from the tooth's middle) for a pitch radius of 1.
Outline tooth_outline(int teeth) {
    constexpr double pressure_angle = 25 * full_turn / 360;  // steep enough for eight teeth to need no undercut
    constexpr double thinning = 0.1;                         // of a tooth, which gives the backlash
    constexpr int steps = 4;
    const double module = 2.0 / teeth;
    const double base = std::cos(pressure_angle);
    const double root = 1 - 1.25 * module;
    const double tip = 1 + 0.9 * module;
    const auto involute = [](double angle) { return std::tan(angle) - angle; };
    const auto half_angle = [&](double radius) {
        return (1 - thinning) * full_turn / (4 * teeth) + involute(pressure_angle) -
               involute(std::acos(std::min(1.0, base / radius)));
    };
    const double start = std::max(base, root + 0.3 * module);
    Outline flank{{root, half_angle(start) + 0.08 * module}};
    for (int i = 0; i <= steps; ++i) {
        const double radius = start + (tip - start) * i / steps;
        flank.push_back({radius, half_angle(radius)});
    }
    Outline outline;
    for (const Point2 point : flank) outline.push_back({point.x, -point.y});
    outline.insert(outline.end(), flank.rbegin(), flank.rend());
    return outline;
}

/// The boxes of a platform 1 long, and the grid that their faces span.
class BoxModel {
public:
    void add(Vec4 low, Vec4 high) {
        boxes_.push_back({low, high});
        for (int axis = 0; axis < 3; ++axis) {
            cut(axis, low[axis]);
            cut(axis, high[axis]);
        }
    }

    void cut(int axis, float at) {
        std::vector<float>& cuts = cuts_[axis];
        if (std::ranges::none_of(cuts, [&](float other) { return fabsf(other - at) < 1e-4F; }))
            cuts.insert(std::ranges::upper_bound(cuts, at), at);
    }

    Mesh mesh(const std::function<Vec4(Vec4)>& bend) const {
        const auto at = [&](int i, int j, int k) { return Vec4(cuts_[0][i], cuts_[1][j], cuts_[2][k]); };
        const auto cells = [&](int axis) { return static_cast<int>(cuts_[axis].size()) - 1; };
        const auto filled = [&](int i, int j, int k) {
            const Vec4 middle = 0.5F * (at(i, j, k) + at(i + 1, j + 1, k + 1));
            return std::ranges::any_of(boxes_, [&](const Bounds& box) { return box.contains(middle); });
        };
        return Blocks{{cells(0), cells(1), cells(2)},
                      false,
                      filled,
                      [&](int i, int j, int k) { return precise(bend(at(i, j, k))); }}
            .mesh();
    }

private:
    std::vector<Bounds> boxes_;
    std::array<std::vector<float>, 3> cuts_;
};

constexpr float deck_bottom = 0.6F;
constexpr float deck_top = 0.67F;
constexpr float derrick_top = 1.15F;
constexpr float derrick_x = 0.17F;

void add_topsides(BoxModel& model) {
    model.add({-0.5F, deck_bottom, -0.4F}, {0.5F, deck_top, 0.4F});
    model.add({-0.44F, deck_top, -0.12F}, {-0.12F, 0.79F, 0.12F});
    model.add({-0.44F, 0.79F, -0.09F}, {-0.26F, 0.85F, 0.09F});
    for (const float x : {derrick_x - 0.12F, derrick_x + 0.09F}) {
        for (const float z : {-0.12F, 0.09F}) model.add({x, deck_top, z}, {x + 0.03F, derrick_top, z + 0.03F});
    }
    for (const float y : {0.79F, 0.91F, 1.02F, 1.12F}) {
        model.add({derrick_x - 0.12F, y, -0.12F}, {derrick_x + 0.12F, y + 0.03F, 0.12F});
    }
}

}  // namespace

Mesh water_wheel(const ShapeDef& def) {
    const double radius = radius_of(def, 0.2);
    const double width = height_of(def, 0.6 * radius);
    const int paddles = count_of(def, 12, 3, 64);
    const double pitch = full_turn / paddles;
    const double wall = thickness_of(def, 0.05 * radius, std::min({0.2 * radius, width / 3, 0.4 * radius * pitch}));
    // From the axis out: hub, spokes, drum, buckets between side rims, and the paddles' bare tips.
    const double radii[] = {0.05 * radius, 0.17 * radius, 0.58 * radius - wall, 0.58 * radius, 0.84 * radius, radius};
    const double levels[] = {-width / 2, wall - width / 2, width / 2 - wall, width / 2};
    const int per_paddle = 1 + (47 + paddles) / paddles;
    const auto filled = [&](int ring, int j, int layer) {
        const bool paddle = j % per_paddle == 0;
        const bool side = layer != 1;
        const bool spoke = paddle && (paddles % 2 == 1 || paddles < 8 || j / per_paddle % 2 == 0);
        return ring == 0 || ring == 2 || (ring == 1 ? spoke && side : paddle || (ring == 3 && side));
    };
    const auto node = [&](int ring, int j, int level) {
        const double half = std::min(std::asin(std::min(1.0, wall / (2 * radii[ring]))), 0.4 * pitch);
        const int paddle = j / per_paddle;
        const int part = j % per_paddle;
        const double within = part == 0 ? -half : half + (pitch - 2 * half) * (part - 1) / (per_paddle - 1);
        return polar(radii[ring], paddle * pitch + within, levels[level]);
    };
    return Blocks{{5, paddles * per_paddle, 3}, true, filled, node}.mesh();
}

Mesh gear(const ShapeDef& def) {
    const double radius = radius_of(def, 0.1);
    const double half = height_of(def, 0.5 * radius) / 2;
    const int teeth = count_of(def, 12, 8, 200);
    const Outline tooth = tooth_outline(teeth);
    // With its teeth a quarter pitch off the x axis, a gear with an even count meshes with a neighbour along x as it
    // is.
    const auto loop = [&](double circle, double y) {
        std::vector<Vec3d> points;
        for (int t = 0; t < teeth; ++t) {
            for (const Point2 point : tooth) {
                points.push_back(
                    polar(radius * (circle > 0 ? circle : point.x), full_turn * (t + 0.25) / teeth + point.y, y));
            }
        }
        return points;
    };
    const double rim = 0.8 * tooth.front().x;
    return lofted({loop(0.2, -half), loop(0.24, -0.6 * half), loop(rim - 0.04, -0.6 * half), loop(rim, -half),
                   loop(0, -half), loop(0, half), loop(rim, half), loop(rim - 0.04, 0.6 * half), loop(0.24, 0.6 * half),
                   loop(0.2, half)});
}

Mesh tyre(const ShapeDef& def) {
    const double radius = radius_of(def, 0.15);
    const double half = height_of(def, 0.65 * radius) / 2;
    const int treads = count_of(def, 16, 6, 100);
    const double depth = thickness_of(def, 0.08 * radius, 0.2 * radius);
    constexpr int per_tread = 4;
    constexpr int tread_ring = 4;
    constexpr std::array<double, 8> across{-1, -0.75, -0.4, -0.09, 0.09, 0.4, 0.75, 1};
    constexpr std::array<double, 6> bulge{0.72, 0.92, 1, 0.98, 0.9, 0.84};
    const auto filled = [&](int ring, int j, int layer) {
        return ring < tread_ring || (layer != 3 && (j + (layer > 3 ? 2 : 0)) % per_tread < 2);
    };
    const auto node = [&](int ring, int j, int level) {
        const double side = across[level];
        const double crown = radius * (1 - 0.06 * side * side * side * side);
        const double bead = radius * (0.48 + 0.04 * side * side);
        const double out = ring > tread_ring ? crown : bead + (crown - depth - bead) * ring / tread_ring;
        const double chevron = 0.13 * std::abs(side) * std::min(1.0, half / (0.3 * radius));
        return polar(out, full_turn * j / (treads * per_tread) + chevron, half * side * bulge[ring]);
    };
    return Blocks{{tread_ring + 1, treads * per_tread, static_cast<int>(across.size()) - 1}, true, filled, node}.mesh();
}

Mesh platform(const ShapeDef& def) {
    const int count = count_of(def, 4, 4, 8);
    if (count % 2 != 0) throw InputError("a platform's legs stand in two rows: give a `count` of 4, 6 or 8");
    const double length = def.size[0] > 0 ? def.size[0] : 0.4;
    const auto leg = static_cast<float>(thickness_of(def, 0.14 * length, 0.2 * length) / (2 * length));
    BoxModel model;
    add_topsides(model);
    std::vector<Vec4> axes;
    const int per_row = count / 2;
    for (int i = 0; i < count; ++i) {
        const Vec4 axis(-0.36F + 0.72F * static_cast<float>(i % per_row) / static_cast<float>(per_row - 1), 0,
                        i < per_row ? -0.27F : 0.27F);
        model.add(axis - Vec4(leg, 0, leg), axis + Vec4(leg, deck_bottom, leg));
        for (const float part : {-0.5F, 0.0F, 0.5F}) {
            model.cut(0, axis[0] + part * leg);
            model.cut(2, axis[2] + part * leg);
        }
        axes.push_back(axis);
    }
    return model.mesh([&](Vec4 point) {
        for (const Vec4 axis : axes) {
            // The square of each leg is pulled in to a disc.
            const Vec4 unit = (point - axis) * Vec4(1, 0, 1) / leg;
            if (point[1] > deck_bottom || max3(abs(unit)) > 1.01F) continue;
            point = axis + Vec4(leg * unit[0] * sqrtf(1 - square(unit[2]) / 2), point[1],
                                leg * unit[2] * sqrtf(1 - square(unit[0]) / 2));
            break;
        }
        if (point[1] > deck_top && point[0] > 0) {
            const float taper = 1 - 0.65F * (point[1] - deck_top) / (derrick_top - deck_top);
            point = {derrick_x + taper * (point[0] - derrick_x), point[1], taper * point[2]};
        }
        return static_cast<float>(length) * point;
    });
}

}  // namespace wavetank::generated

#include "render/frame.hpp"

namespace wavetank {
namespace {

/// Two unit vectors across `axis`.
std::pair<Vec4, Vec4> across(Vec4 axis) {
    const Vec4 unit = normalized(axis);
    const Vec4 first = normalized(cross(unit, std::abs(unit.y) < 0.9F ? Vec4(0, 1, 0) : Vec4(1, 0, 0)));
    return {first, cross(unit, first)};
}

}  // namespace

void Marks::arrow(Vec4 from, Vec4 to, Vec4 color, float width) {
    const Vec4 back = 0.22F * (from - to);
    const auto [first, second] = across(back);
    lines.push_back({from, to, color, width});
    for (const Vec4 side : {first, second, -first, -second}) {
        lines.push_back({to, to + back + 0.35F * length(back) * side, color, width});
    }
}

void Marks::spring(Vec4 from, Vec4 to, float radius, Vec4 color, float width) {
    constexpr int turns = 8, pieces = 12 * turns;
    const auto [first, second] = across(to - from);
    std::vector<Vec4> corners{from};
    for (int piece = 0; piece <= pieces; ++piece) {
        const float share = static_cast<float>(piece) / pieces;
        const float angle = 2 * pi * turns * share;
        corners.push_back(from + (0.12F + 0.76F * share) * (to - from) +
                          radius * (std::cos(angle) * first + std::sin(angle) * second));
    }
    corners.push_back(to);
    path(corners, color, width);
}

void Marks::path(const std::vector<Vec4>& corners, Vec4 color, float width) {
    for (std::size_t i = 1; i < corners.size(); ++i) lines.push_back({corners[i - 1], corners[i], color, width});
}

void Marks::circle(Vec4 centre, Vec4 axis, float radius, Vec4 color, float width) {
    constexpr int pieces = 48;
    const auto [first, second] = across(axis);
    std::vector<Vec4> corners;
    for (int piece = 0; piece <= pieces; ++piece) {
        const float angle = 2 * pi * static_cast<float>(piece) / pieces;
        corners.push_back(centre + radius * (std::cos(angle) * first + std::sin(angle) * second));
    }
    path(corners, color, width);
}

void Marks::ball(Vec4 centre, float radius, Vec4 color, float width) {
    for (const Vec4 axis : {Vec4(1, 0, 0), Vec4(0, 1, 0), Vec4(0, 0, 1)}) circle(centre, axis, radius, color, width);
}

void Marks::box(const Pose& pose, Vec4 size, Vec4 color, float width) {
    const auto corner = [&](int bits) {
        const auto side = [bits](int bit) { return (bits & bit) != 0 ? 0.5F : -0.5F; };
        return pose.to_world(size * Vec4(side(1), side(2), side(4)));
    };
    for (int bits = 0; bits < 8; ++bits) {
        for (const int axis : {1, 2, 4}) {
            if ((bits & axis) == 0) lines.push_back({corner(bits), corner(bits | axis), color, width});
        }
    }
}

}  // namespace wavetank

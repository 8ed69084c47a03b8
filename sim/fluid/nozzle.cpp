#include "sim/fluid/nozzle.hpp"

#include <algorithm>

namespace wavetank {

NozzleView nozzle_of(const EmitterDef& emitter, float spacing, bool is_planar) {
    const Vec4 along = length(emitter.direction) > 0 ? normalized(emitter.direction) : Vec4(0, -1, 0);
    constexpr float upright_cosine = 0.999F;
    const Vec4 across = std::abs(along.y) > upright_cosine ? Vec4(1, 0, 0) : normalized(cross(Vec4(0, 1, 0), along));
    const Pose pose{emitter.pose().rotation * Mat3{across, cross(along, across), along}, xyz(emitter.position)};
    const bool round = emitter.nozzle == Nozzle::disc;
    const auto half = [&](double side) {
        return max(static_cast<float>(round ? emitter.radius : side / 2), 0.5F * spacing);
    };
    const auto speed = static_cast<float>(emitter.speed);
    if (!is_planar) return {pose, half(emitter.width), half(emitter.height), round, speed};

    // A stream that points across the plane falls instead.
    constexpr float least_in_plane = 1e-3F;
    const Vec4 in_plane(pose.rotation.z.x, pose.rotation.z.y, 0);
    const Vec4 stream = length(in_plane) > least_in_plane ? normalized(in_plane) : Vec4(0, -1, 0);
    const Vec4 normal(0, 0, 1);
    const bool width_is_in_plane = std::abs(pose.rotation.x.z) < std::abs(pose.rotation.y.z);
    return {.pose = {{cross(normal, stream), normal, stream}, pose.position},
            .half_width = half(width_is_in_plane ? emitter.width : emitter.height),
            .half_height = 0.5F * spacing,
            .round = false,
            .speed = speed};
}

/// A disc gets the lattice points nearest its axis, as many as its area holds, so that the flow rate is right.
std::vector<Vec4> nozzle_points(const NozzleView& nozzle, float spacing) {
    const auto count = [&](float half) {
        return max(static_cast<int>(std::lround(2 * half / spacing)), 1) + (nozzle.round ? 2 : 0);
    };
    const int columns = count(nozzle.half_width);
    const int rows = count(nozzle.half_height);
    std::vector<Vec4> points;
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            points.push_back(
                0.5F * spacing *
                Vec4(static_cast<float>(2 * column + 1 - columns), static_cast<float>(2 * row + 1 - rows), 0));
        }
    }
    if (nozzle.round) {
        std::stable_sort(points.begin(), points.end(),
                         [](Vec4 a, Vec4 b) { return length_squared(a) < length_squared(b); });
        points.resize(std::max(std::lround(pi * square(nozzle.half_width / spacing)), 1L));
    }
    return points;
}

float particles_across(const NozzleView& nozzle, float spacing) {
    return (nozzle.round ? pi : 4) * nozzle.half_width * nozzle.half_height / square(spacing);
}

}  // namespace wavetank

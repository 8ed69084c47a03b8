#pragma once

#include <random>

#include "sim/compute/neighbours.hpp"

namespace wavetank {

/// The textbook form of the spline, with support 2.
inline double reference_spline(double q) {
    return (q < 1 ? 1 - 1.5 * q * q + 0.75 * q * q * q : q < 2 ? 0.25 * std::pow(2 - q, 3) : 0) / M_PI;
}

inline std::vector<Vec4> random_cloud(unsigned seed, int count, float side, bool equal_volumes) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<float> unit(0, 1);
    std::vector<Vec4> points;
    points.reserve(count);
    for (int k = 0; k < count; ++k) {
        points.emplace_back(side * (unit(random) - 0.5F), side * unit(random), side * unit(random),
                            equal_volumes ? 1 : 0.5F + unit(random));
    }
    return points;
}

/// A cloud's w is each point's volume.
struct Searched {
    Searched(Backend backend, const std::vector<Vec4>& cloud, float spacing)
        : search(backend), position(backend), volume(backend), density(backend, static_cast<Index>(cloud.size())) {
        Bounds bounds;
        for (const Vec4& point : cloud) bounds.include(point);
        upload(cloud);
        std::vector<Index> order(cloud.size());
        memory::download(backend, order.data(),
                         search.sort(position, volume, bounds, SmoothingKernel::of(spacing, 3), 2).data,
                         order.size() * sizeof(Index));
        for (const Index old : order) points.push_back(cloud[old]);
        upload(points);
        search.find_pairs(position, volume, std::ranges::all_of(cloud, [](Vec4 p) { return p.w == 1; }), density);
    }

    void upload(const std::vector<Vec4>& cloud) {
        std::vector<Vec4> positions;
        std::vector<float> volumes;
        for (const Vec4& point : cloud) {
            positions.push_back(xyz(point));
            volumes.push_back(point.w);
        }
        position.assign(positions);
        volume.assign(volumes);
    }

    Neighbours search;
    Buffer<Vec4> position;
    Buffer<float> volume;
    Buffer<float> density;
    std::vector<Vec4> points;
};

}  // namespace wavetank

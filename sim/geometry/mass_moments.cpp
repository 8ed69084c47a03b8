#include "sim/geometry/mass_moments.hpp"

#include "sim/geometry/mesh_tools.hpp"

namespace wavetank {
namespace {

/// The integrals of 1, x and x x^T.
struct Integrals {
    double volume = 0;
    Vec3d first;
    double second[3][3] = {};

    void add_outer(double weight, Vec3d v) {
        for (int i = 0; i < 3; ++i) {
            for (int j = 0; j < 3; ++j) second[i][j] += weight * v[i] * v[j];
        }
    }

    /// A simplex with `count` corners, of which all but these three are the origin.
    void add_simplex(double size, int count, const std::array<Vec3d, 3>& corners) {
        const Vec3d sum = corners[0] + corners[1] + corners[2];
        volume += size;
        first = first + (size / count) * sum;
        for (const Vec3d v : {corners[0], corners[1], corners[2], sum}) add_outer(size / (count * (count + 1)), v);
    }

    MassMoments about_centre() {
        MassMoments moments;
        if (volume == 0) return moments;
        moments.volume = volume;
        moments.centre = (1 / volume) * first;
        add_outer(-volume, moments.centre);
        const double trace = second[0][0] + second[1][1] + second[2][2];
        for (int i = 0; i < 3; ++i) {
            for (int j = 0; j < 3; ++j) moments.inertia[i][j] = (i == j ? trace : 0) - second[i][j];
        }
        return moments;
    }
};

}  // namespace

MassMoments solid_moments(const Mesh& mesh) {
    Integrals integrals;
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        const auto corners = corners_of(mesh, t);
        integrals.add_simplex(dot(corners[0], cross(corners[1], corners[2])) / 6, 4, corners);
    }
    return integrals.about_centre();
}

MassMoments sheet_moments(const Mesh& mesh, double thickness) {
    Integrals integrals;
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        const Vec3d area = area_vector(mesh, t);
        const double volume = length(area) * thickness;
        integrals.add_simplex(volume, 3, corners_of(mesh, t));
        integrals.add_outer(volume * thickness * thickness / 12, normalized(area));
    }
    return integrals.about_centre();
}

}  // namespace wavetank

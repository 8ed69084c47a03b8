// The claims of Chang et al. 2020. Lengths are in spacings.
#include "app/validate/cases.hpp"
#include "app/validate/cut_plane.hpp"
#include "app/validate/rig.hpp"
#include "sim/geometry/triangle.hpp"

namespace wavetank {
namespace {

struct SolidAngles {
    double clustered = 0;  ///< eq. 10
    double plain = 0;      ///< eq. 9, from each triangle's own nearest point
};

SolidAngles solid_angles(const std::vector<WallTriangle>& triangles, Vec4 point) {
    const SupportCircle circle{{0, 1, 0}, point[1], square(SmoothingKernel::support) - square(point[1])};
    SolidAngles sums;
    for (const WallTriangle& t : triangles) {
        const Vec4 away = point - closest_on_triangle(point, t.a, t.b, t.c);
        if (length(away) >= SmoothingKernel::support) continue;
        // Eq. 12 is the solid angle times the kernel's tail.
        sums.clustered +=
            paper_rule(circle, t.a - point, t.b - point, t.c - point).density / spline_shell_tail(point[1]);
        sums.plain += away[1] * circle.area_in(t.a - point, t.b - point, t.c - point) / cube(length(away));
    }
    return sums;
}

/// The fluid's own share at a particle in the first layer of a lattice.
double lattice_density(float support) {
    const float scale = SmoothingKernel::support / support;
    const int most = static_cast<int>(support);
    double sum = 0;
    for (int x = -most; x <= most; ++x) {
        for (int y = 0; y <= most; ++y) {
            for (int z = -most; z <= most; ++z)
                sum += cube(scale) * Spline{}(scale * std::sqrt(static_cast<float>(x * x + y * y + z * z)));
        }
    }
    return sum;
}

}  // namespace

/// Figure 4.
Findings solid_angle_case(const CaseOptions& /*options*/) {
    const Vec4 point(0.13F, 0.5F, -0.31F);
    const double exact = 2 * pi * (1 - point[1] / SmoothingKernel::support);
    Findings found;
    Chart chart{
        "A plane's solid angle", "log2 of the cuts per side", "over the exact value", {{"eq. 10", {}}, {"eq. 9", {}}}};
    for (const int cuts : {1, 4, 16, 64, 256}) {
        const SolidAngles angles = solid_angles(cut_plane(cuts), point);
        const std::string name = fmt::format("{} triangles: ", 2 * cuts * cuts);
        found.near(name + "solid angle by eq. 10", angles.clustered, exact, 2e-3 * exact);
        // The paper's claim is that this is too high, until the triangles are far smaller than the support.
        found.between(name + "by eq. 9, over the exact value", angles.plain / exact, 1, 1,
                      cuts == 256 ? 1.1 : INFINITY);
        chart.curves[0].points.push_back({std::log2(cuts), angles.clustered / exact});
        chart.curves[1].points.push_back({std::log2(cuts), angles.plain / exact});
    }
    found.charts.push_back(chart);
    return found;
}

/// Figure 10, before our calibration: the paper finds about the rest density at every size.
Findings kernel_size_case(const CaseOptions& /*options*/) {
    const std::vector<WallTriangle> plane = cut_plane(8);
    Findings found;
    Chart chart{"The first layer's density",
                "support (spacings)",
                "over the rest density",
                {{"accurate rule", {}}, {"eq. 12", {}}}};
    for (const float support : {2.0F, 3.0F, 4.0F, 6.0F}) {
        const auto density = [&](bool as_in_paper) {
            return lattice_density(support) + field_of_triangles(plane, {0.13F, 0.5F, -0.31F}, support, as_in_paper)[3];
        };
        const std::string name = fmt::format("support of {} spacings: first layer's density, ", support);
        found.near(name + "accurate rule", density(false), 1, 0.05);
        found.near(name + "eq. 12", density(true), 1, 0.05);
        chart.curves[0].points.push_back({support, density(false)});
        chart.curves[1].points.push_back({support, density(true)});
    }
    found.charts.push_back(chart);
    return found;
}

}  // namespace wavetank

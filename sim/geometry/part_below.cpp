#include "sim/geometry/part_below.hpp"

namespace wavetank {

// A sum over signed tetrahedra. Their common corner lies in the plane, so the cut face adds nothing.
Part part_below(const Mesh& mesh, Vec4 normal, float level) {
    float highest = -1e30F;
    for (const Vec4 vertex : mesh.vertices) highest = max(highest, dot(normal, vertex));
    // A plane far above would make long, thin tetrahedra that cancel.
    const Vec4 apex = min(level, highest) * normal;
    double volume = 0;
    Vec4 moment;
    for (const auto& triangle : mesh.triangles) {
        std::array<Vec4, 4> kept;
        std::size_t count = 0;
        for (std::size_t k = 0; k < 3; ++k) {
            const Vec4 a = mesh.vertices[triangle.at(k)] - apex, b = mesh.vertices[triangle.at((k + 1) % 3)] - apex;
            const float above_a = dot(normal, a), above_b = dot(normal, b);
            if (above_a <= 0) kept.at(count++) = a;
            if ((above_a <= 0) != (above_b <= 0)) kept.at(count++) = a + above_a / (above_a - above_b) * (b - a);
        }
        for (std::size_t k = 2; k < count; ++k) {
            const float own = dot(kept[0], cross(kept.at(k - 1), kept.at(k))) / 6;
            volume += own;
            moment += own / 4 * (kept[0] + kept.at(k - 1) + kept.at(k));
        }
    }
    return {volume, volume > 0 ? xyz(apex + moment / static_cast<float>(volume)) : Vec4()};
}

}  // namespace wavetank

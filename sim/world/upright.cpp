#include "sim/world/upright.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/world/parts.hpp"
#include "sim/world/upright_kernels.hpp"

namespace wavetank {

Vec4 up_against(Vec4 gravity) {
    constexpr float cosine_of_30_degrees = 0.866F;
    for (int axis = 0; axis < 3; ++axis) {
        if (!(std::abs(gravity[axis]) > cosine_of_30_degrees * length(gravity))) continue;
        Vec4 up;
        up.set(axis, gravity[axis] < 0 ? 1 : -1);
        return up;
    }
    return {0, 1, 0};
}

Vec4 up_of(const World& world) {
    return world.parts().ledger.up;
}

Mat3 upright_turn(Vec4 up) {
    const Vec4 right = up[0] == 0 ? Vec4(1, 0, 0) : cross(up, Vec4(0, 0, 1));
    return transposed(Mat3{right, up, cross(right, up)});
}

void turn_vertices(Backend backend, const Mat3& turn, View<DrawParticle> particles) {
    for_each(backend, particles.size, TurnParticles{turn, particles});
}

void turn_vertices(Backend backend, const Mat3& turn, View<Vec4> points) {
    for_each(backend, points.size, TurnPoints{turn, points});
}

}  // namespace wavetank

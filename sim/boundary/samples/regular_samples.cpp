#include "sim/boundary/samples/regular_samples.hpp"

#include <array>

#include "sim/geometry/cut.hpp"

namespace wavetank {
namespace {

/// Of the pitch: the radius of the disks that give one sample to its square.
constexpr float disk_of_equal_count = 0.79F;
/// An outline's pitch is an upper bound, which rounding must not make a whole side exceed.
constexpr float outline_allowance = 1.001F;
/// Beyond this the random sampler's own limit speaks.
constexpr float most_rows = 2500;

std::vector<SurfaceSample> box_samples(Vec4 half_size, float pitch) {
    std::array<int, 3> last{};
    for (int axis = 0; axis < 3; ++axis)
        last[axis] = max(static_cast<int>(std::lround(2 * half_size[axis] / pitch)), 1);
    std::vector<SurfaceSample> samples;
    for (int z = 0; z <= last[2]; ++z) {
        for (int y = 0; y <= last[1]; ++y) {
            const bool runs_in_a_face = z == 0 || z == last[2] || y == 0 || y == last[1];
            for (int x = 0; x <= last[0]; x += runs_in_a_face ? 1 : last[0]) {
                const std::array<int, 3> at{x, y, z};
                SurfaceSample& sample = samples.emplace_back();
                for (int axis = 0; axis < 3; ++axis) {
                    const float share = static_cast<float>(at[axis]) / static_cast<float>(last[axis]);
                    sample.point.set(axis, (2 * share - 1) * half_size[axis]);
                    sample.normal.set(axis, at[axis] == 0 ? -1.0F : at[axis] == last[axis] ? 1.0F : 0.0F);
                }
                sample.normal = normalized(sample.normal);
            }
        }
    }
    return samples;
}

}  // namespace

std::vector<SurfaceSample> regular_samples(const Shape& shape, float pitch, std::uint32_t seed) {
    if (shape.is_cut()) return outline_samples(shape.outline, outline_allowance * pitch);
    if (shape.kind == ShapeKind::box && 2 * max3(shape.extent) < most_rows * pitch)
        return box_samples(shape.extent, pitch);
    return poisson_disk_samples(shape, disk_of_equal_count * pitch, seed);
}

}  // namespace wavetank

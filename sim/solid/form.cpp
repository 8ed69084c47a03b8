#include "sim/solid/form.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <limits>

#include "sim/compute/cpu/threads.hpp"
#include "sim/core/error.hpp"
#include "sim/geometry/surface.hpp"
#include "sim/geometry/unit_check.hpp"
#include "sim/scene/limits.hpp"

namespace wavetank {
namespace {

constexpr float anywhere = 1e30F;
/// In spacings: a little over half a cell, so that a part midway between two cells fills both and not neither.
constexpr float half_a_cell = 0.5005F;
/// In spacings: a ray that measures a thickness starts this far inside, so that it misses the face it starts from.
constexpr float ray_start = 1e-3F;
/// In cells: a side that ends exactly on a half rounds down, as it does for a fluid.
constexpr double rounding_bias = 1e-4;
/// A solid with this many times more nodes than lie inside its shape gets a note that it was thickened.
constexpr double noted_thickening = 1.25;

/// Centred on `centre`. Every cell of the box costs memory, filled or not.
Lattice box_of_cells(Vec4 centre, const std::array<double, 3>& counts, float spacing) {
    check_particle_count(counts[0] * counts[1] * counts[2], spacing);
    const double longest = *std::max_element(counts.begin(), counts.end());
    if (longest > std::numeric_limits<std::uint16_t>::max()) {
        throw InputError(fmt::format(
            "a solid or cloth is {:.0f} particles long, and the limit is 65,535: raise `spacing` or make it shorter",
            longest));
    }
    Lattice lattice;
    lattice.size = {static_cast<int>(counts[0]), static_cast<int>(counts[1]), static_cast<int>(counts[2])};
    lattice.origin = xyz(centre - 0.5F * spacing * (to_vector(lattice.size) - splat(1)));
    return lattice;
}

/// Whether the middle of a thin part passes through the cell around a point outside it. All such cells together
/// form a sheet without holes.
bool holds_thin_part(const Shape& shape, const SurfacePoint& near, float spacing) {
    const float half_cell = half_a_cell * spacing * sum3(abs(near.normal));
    if (near.distance > half_cell) return false;
    if (shape.shell) return true;
    const float skin = ray_start * spacing;
    const float thickness = host_view(shape).raycast(near.point - skin * near.normal, -near.normal, 2 * spacing);
    return near.distance + 0.5F * thickness <= half_cell;
}

/// Two cells that share only an edge would let water pass between them. Of the two beside them, the nearer fills.
void close_diagonals(const Lattice& box, const std::vector<float>& distance, std::vector<char>& filled) {
    for (Index cell = 0; cell < box.cells(); ++cell) {
        const Vec4 room = to_vector(box.size) - to_vector(box.cell_at(cell));
        for (int axis = 0; axis < 3; ++axis) {
            if (room[axis] < 2 || room[(axis + 1) % 3] < 2) continue;
            const Index u = cell + box.stride(axis);
            const Index v = cell + box.stride((axis + 1) % 3);
            const Index across = u + v - cell;
            if (filled[cell] != filled[across] || filled[u] != filled[v] || filled[cell] == filled[u]) continue;
            const auto [a, b] = filled[cell] != 0 ? std::pair(u, v) : std::pair(cell, across);
            filled[distance[a] <= distance[b] ? a : b] = 1;
        }
    }
}

Voxels cropped(const Lattice& box, const std::vector<char>& filled, float spacing) {
    Bounds used;
    for (Index cell = 0; cell < box.cells(); ++cell) {
        if (filled[cell] != 0) used.include(to_vector(box.cell_at(cell)));
    }
    const auto to_cell = [](Vec4 v) {
        return Cell{static_cast<int>(v[0]), static_cast<int>(v[1]), static_cast<int>(v[2])};
    };
    Voxels voxels;
    voxels.lattice.origin = box.origin + spacing * used.low;
    voxels.lattice.size = to_cell(used.size() + splat(1));
    for (Index cell = 0; cell < voxels.lattice.cells(); ++cell)
        voxels.filled.push_back(filled[box.offset(to_cell(used.low)) + box.offset(voxels.lattice.cell_at(cell))]);
    return voxels;
}

}  // namespace

Form::Form(const SolidDef& solid, const Scene& scene, float spacing)
    : shape_(build_checked_shape(solid.shape, scene, spacing, "solid \"" + solid.name + "\"")),
      spacing_(spacing),
      wall_(shape_->shell ? 0 : static_cast<float>(solid.hollow)),
      open_top_(solid.open_top) {}

std::uint64_t Form::key() const {
    return shape_->key + 2 * std::uint64_t{std::bit_cast<std::uint32_t>(wall_)} + (open_top_ ? 1 : 0);
}

float Form::distance(Vec4 point) const {
    const float outer = host_view(*shape_).closest(point, anywhere).distance;
    return is_hollowed() ? max(outer, -cavity_distance(point)) : outer;
}

float Form::cavity_distance(Vec4 point) const {
    const SurfaceView surface = host_view(*shape_);
    const auto below_skin = [&](Vec4 at) {
        const SurfacePoint near = surface.closest(at, anywhere);
        return near.distance + max(wall_, spacing_ * sum3(abs(near.normal)));
    };
    // An open top continues the cavity straight up from half the height.
    const float middle = shape_->bounds.centre()[1];
    return below_skin(open_top_ && point[1] > middle ? Vec4(point[0], middle, point[2]) : point);
}

Voxels voxelise(const Form& form, float spacing) {
    const Shape& shape = form.shape();
    std::array<double, 3> counts{};
    for (int axis = 0; axis < 3; ++axis) {
        // As many a side as a fluid of this shape has, and a spare cell at each end for walls that grow.
        counts[axis] =
            std::max(1.0, std::round(shape.bounds.size()[axis] / static_cast<double>(spacing) - rounding_bias)) + 2;
    }
    if (shape.is_cut()) counts[2] = 1;
    const Lattice box = box_of_cells(shape.bounds.centre(), counts, spacing);
    std::vector<float> distance(box.cells());
    std::vector<char> filled(box.cells());
    parallel_tasks(box.size.z, [&](Index z) {
        for (Index cell = z * box.stride(2); cell < (z + 1) * box.stride(2); ++cell) {
            const Vec4 point = box.origin + spacing * to_vector(box.cell_at(cell));
            const SurfacePoint near = host_view(shape).closest(point, anywhere);
            const float cavity = form.is_hollowed() ? form.cavity_distance(point) : anywhere;
            distance[cell] = max(near.distance, -cavity);
            filled[cell] =
                static_cast<char>(cavity > 0 && (near.distance < 0 || holds_thin_part(shape, near, spacing)));
        }
    });
    filled[std::min_element(distance.begin(), distance.end()) - distance.begin()] = 1;
    for (int round = 0; round < 2; ++round) close_diagonals(box, distance, filled);

    Voxels voxels = cropped(box, filled, spacing);
    const auto inside = std::count_if(distance.begin(), distance.end(), [](float d) { return d < 0; });
    voxels.thickened = !form.is_hollowed() && static_cast<double>(std::count(filled.begin(), filled.end(), 1)) >
                                                  noted_thickening * static_cast<double>(inside);
    voxels.lattice.form_key = form.key();
    return voxels;
}

Voxels voxelise(const ClothDef& cloth, float spacing) {
    const auto count = [&](double side) { return side > 0 ? std::max(1.0, std::round(side / spacing)) + 1 : 1; };
    Voxels voxels{box_of_cells({}, {count(cloth.width), 1, count(cloth.length)}, spacing), {}};
    voxels.lattice.cloth = 1;
    voxels.filled.assign(voxels.lattice.cells(), 1);
    return voxels;
}

}  // namespace wavetank

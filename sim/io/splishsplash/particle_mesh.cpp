#include "sim/io/splishsplash/particle_mesh.hpp"

#include "sim/compute/smoothing_kernel.hpp"
#include "sim/geometry/isosurface.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/io/carried_files.hpp"
#include "sim/io/formats.hpp"
#include "sim/io/splishsplash/importer.hpp"
#include "sim/scene/limits.hpp"

namespace wavetank {
namespace {

/// The particles' summed kernels are a half on a flat surface, and less on a convex one.
constexpr float surface_density = 0.45F;

void subtract_kernel(ScalarGrid& grid, Vec4 point, float spacing) {
    const float reach = SmoothingKernel::support * spacing;
    const Vec4 low = (point - grid.origin - splat(reach)) / grid.cell;
    const Vec4 high = (point - grid.origin + splat(reach)) / grid.cell;
    const auto node = [&](Vec4 at, int axis) { return clamp(static_cast<int>(at[axis]), 1, grid.nodes[axis] - 2); };
    for (int z = node(low, 2); z <= node(high, 2); ++z) {
        for (int y = node(low, 1); y <= node(high, 1); ++y) {
            for (int x = node(low, 0); x <= node(high, 0); ++x) {
                grid.values[grid.index(x, y, z)] -= Spline{}(length(grid.position(x, y, z) - point) / spacing);
            }
        }
    }
}

}  // namespace

Vec4 shape_around(const std::vector<Vec4>& points, float spacing, const std::string& stem, ShapeDef& shape) {
    Bounds bounds;
    for (const Vec4 point : points) bounds.include(point);
    bounds = bounds.padded(0.5F * spacing);
    const Vec4 sides = bounds.size() / spacing;
    const double cells = static_cast<double>(sides.x) * sides.y * sides.z;
    if (std::abs(cells / static_cast<double>(points.size()) - 1) < 1e-3) {
        shape = {.kind = ShapeKind::box, .size = tidy(bounds.size())};
        return bounds.centre();
    }
    check_particle_count(cells, spacing);
    ScalarGrid grid = ScalarGrid::around(bounds.padded(0.5F * spacing), 0.5F * spacing, surface_density);
    for (const Vec4 point : points) subtract_kernel(grid, point, spacing);
    const Mesh mesh = extract_isosurface(grid);
    shape = {.kind = ShapeKind::mesh, .file = keep_in_cache(stem + ".obj", mesh_as_obj(mesh))};
    return bounds_of(mesh).centre();
}

}  // namespace wavetank

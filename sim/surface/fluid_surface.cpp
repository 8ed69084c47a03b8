#include "sim/surface/fluid_surface.hpp"

#include <limits>

#include "sim/compute/for_each.hpp"
#include "sim/core/error.hpp"

namespace wavetank {
namespace {

/// Turns counts, which have one spare element at the end, into starts, and returns their total.
Index total_after_scan(Buffer<Index>& counts) {
    exclusive_scan(counts, counts);
    return counts.get(counts.size() - 1);
}

}  // namespace

SurfaceMesher::SurfaceMesher(Backend backend)
    : backend_(backend),
      shaper_(backend),
      grid_(backend),
      cases_(backend, std::span(cube_cases().data, static_cast<std::size_t>(cube_cases().size))),
      splats_(backend),
      owned_(backend),
      block_starts_(backend),
      blocks_(backend),
      links_(backend),
      values_(backend),
      crossings_(backend),
      vertex_starts_(backend),
      triangle_starts_(backend),
      vertices_(backend),
      corners_(backend) {}

void SurfaceMesher::build(View<const DrawParticle> particles, float spacing, SurfaceOf which) {
    splats_.resize(particles.size);
    shaper_.sort(particles, spacing, which);
    shaper_.shape(splats_.data());
    const float block_size = 2 * surface_reach * spacing;
    const surface::BlockOwners owners = find_blocks(grid_.build(particles, block_size, which));
    values_.resize(0);
    values_.resize(blocks_.size() * surface::nodes);
    for_each(backend_, particles.size,
             SpreadSurfaceField{.owners = owners, .links = links_, .splats = splats_, .values = values_});
    march(block_size / surface::side);
}

surface::BlockOwners SurfaceMesher::find_blocks(const WrappedGridView& grid) {
    const Index particles = grid.positions.size;
    owned_.resize(particles);
    block_starts_.resize(particles + 1);
    for_each(backend_, particles, ClaimSurfaceBlocks{.grid = grid, .owned = owned_, .counts = block_starts_});
    const Index blocks = total_after_scan(block_starts_);
    if (blocks > std::numeric_limits<Index>::max() / (2 * surface::nodes)) {
        throw InputError("the fluid is too scattered for a surface mesh; use a larger spacing or the surface view");
    }
    blocks_.resize(blocks);
    links_.resize(blocks * surface::around);
    const surface::BlockOwners owners{.grid = grid, .owned = owned_, .starts = block_starts_};
    for_each(backend_, particles, ListSurfaceBlocks{.owners = owners, .blocks = blocks_});
    for_each(backend_, links_.size(), LinkSurfaceBlocks{.owners = owners, .blocks = blocks_, .links = links_});
    return owners;
}

void SurfaceMesher::march(float node_spacing) {
    const Index rows = blocks_.size() * surface::rows;
    const surface::Field field{.links = links_, .values = values_};
    crossings_.resize(rows);
    vertex_starts_.resize(rows + 1);
    triangle_starts_.resize(rows + 1);
    for_each(backend_, rows,
             CountSurfaceRows{.field = field,
                              .cases = cases_,
                              .crossings = crossings_,
                              .vertices = vertex_starts_,
                              .triangles = triangle_starts_});
    vertices_.resize(total_after_scan(vertex_starts_));
    corners_.resize(3 * total_after_scan(triangle_starts_));
    for_each(backend_, rows,
             PlaceSurfaceVertices{.field = field,
                                  .blocks = blocks_,
                                  .node_spacing = node_spacing,
                                  .crossings = crossings_,
                                  .starts = vertex_starts_,
                                  .vertices = vertices_});
    for_each(backend_, rows,
             JoinSurfaceTriangles{.field = field,
                                  .cases = cases_,
                                  .crossings = crossings_,
                                  .vertex_starts = vertex_starts_,
                                  .triangle_starts = triangle_starts_,
                                  .corners = corners_});
}

Mesh SurfaceMesher::to_host() const {
    Mesh mesh;
    mesh.vertices.reserve(static_cast<std::size_t>(vertices_.size()));
    for (const SurfaceVertex& vertex : vertices_.to_host()) mesh.vertices.push_back(vertex.position);
    mesh.triangles.resize(static_cast<std::size_t>(corners_.size() / 3));
    memory::download(backend_, mesh.triangles.data(), corners_.data(), sizeof(Index) * corners_.size());
    return mesh;
}

}  // namespace wavetank

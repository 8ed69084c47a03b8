// The surface of the fluid as a closed mesh (Shao et al. 2015, section 4).
#pragma once

#include "sim/geometry/mesh.hpp"
#include "sim/surface/fluid_surface_kernels.hpp"
#include "sim/surface/splats.hpp"

namespace wavetank {

/// Its memory follows the number of particles, wherever they are, and is kept from one call to the next.
class SurfaceMesher {
public:
    explicit SurfaceMesher(Backend backend);

    /// `particles` are in the back end's memory, and the result stays there.
    void build(View<const DrawParticle> particles, float spacing, SurfaceOf which = SurfaceOf::fluid);
    const Buffer<SurfaceVertex>& vertices() const { return vertices_; }
    /// Three to a triangle.
    const Buffer<Index>& corners() const { return corners_; }
    Mesh to_host() const;

private:
    surface::BlockOwners find_blocks(const WrappedGridView& grid);
    void march(float node_spacing);

    Backend backend_;
    SplatShaper shaper_;
    WrappedGrid grid_;
    Buffer<CubeCase> cases_;
    Buffer<Splat> splats_;
    Buffer<int> owned_;
    Buffer<Index> block_starts_;
    Buffer<GridCell> blocks_;
    Buffer<Index> links_;
    Buffer<int> values_;
    Buffer<int> crossings_;
    Buffer<Index> vertex_starts_;
    Buffer<Index> triangle_starts_;
    Buffer<SurfaceVertex> vertices_;
    Buffer<Index> corners_;
};

}  // namespace wavetank

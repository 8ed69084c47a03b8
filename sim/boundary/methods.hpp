// The two entry points of each family of boundary methods; methods.cpp lists them by kind.
#pragma once

#include "sim/boundary/boundary_method.hpp"

namespace wavetank {

std::unique_ptr<BoundaryMethod> make_distance_boundary(const BoundarySetup& setup, Backend backend);

void precompute_samples(const BoundarySetup& setup, const WallShape& wall, Progress& progress);
std::unique_ptr<BoundaryMethod> make_sampled_boundary(const BoundarySetup& setup, Backend backend);
std::unique_ptr<BoundaryMethod> make_pressure_boundary(const BoundarySetup& setup, Backend backend);
std::unique_ptr<BoundaryMethod> make_corrected_boundary(const BoundarySetup& setup, Backend backend);

void precompute_map(const BoundarySetup& setup, const WallShape& wall, Progress& progress);
std::unique_ptr<BoundaryMethod> make_map_boundary(const BoundarySetup& setup, Backend backend);

void precompute_triangles(const BoundarySetup& setup, const WallShape& wall, Progress& progress);
std::unique_ptr<BoundaryMethod> make_edge_boundary(const BoundarySetup& setup, Backend backend);
std::unique_ptr<BoundaryMethod> make_triangle_boundary(const BoundarySetup& setup, Backend backend);

}  // namespace wavetank

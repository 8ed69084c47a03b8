// The entry points of each family of boundary methods; methods.cpp lists them by kind.
#pragma once

#include "sim/boundary/boundary_method.hpp"

namespace wavetank {

std::unique_ptr<BoundaryMethod> make_distance_boundary(const BoundarySetup& setup, Backend backend);
std::unique_ptr<BoundaryMethod> make_penalty_boundary(const BoundarySetup& setup, Backend backend);
/// `method` with its density taken as constant, and collisions in place of its gradient.
std::unique_ptr<BoundaryMethod> with_collisions(std::unique_ptr<BoundaryMethod> method, const BoundarySetup& setup,
                                                Backend backend);

void precompute_samples(const BoundarySetup& setup, const WallShape& wall, Progress& progress);
std::unique_ptr<BoundaryMethod> make_sampled_boundary(const BoundarySetup& setup, Backend backend);
std::unique_ptr<BoundaryMethod> make_pressure_boundary(const BoundarySetup& setup, Backend backend);
std::unique_ptr<BoundaryMethod> make_corrected_boundary(const BoundarySetup& setup, Backend backend);

void precompute_map(const BoundarySetup& setup, const WallShape& wall, Progress& progress);
std::unique_ptr<BoundaryMethod> make_map_boundary(const BoundarySetup& setup, Backend backend);

void precompute_triangles(const BoundarySetup& setup, const WallShape& wall, Progress& progress);
std::unique_ptr<BoundaryMethod> make_edge_boundary(const BoundarySetup& setup, Backend backend);
std::unique_ptr<BoundaryMethod> make_triangle_boundary(const BoundarySetup& setup, Backend backend);

std::unique_ptr<BoundaryMethod> without_clustering(std::unique_ptr<BoundaryMethod> method, const BoundarySetup& setup,
                                                   Backend backend);

// The density of each family as published, at a distance in spacings from a flat wall.
double flat_sample_density(const BoundarySetup& setup, double distance);
double flat_map_density(const BoundarySetup& setup, double distance);
double flat_triangle_density(const BoundarySetup& setup, double distance);

}  // namespace wavetank

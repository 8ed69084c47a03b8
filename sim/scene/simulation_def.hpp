// [simulation]: resolution, solver and boundary method.
#pragma once

#include <cstdint>
#include <optional>

#include "sim/compute/vec.hpp"

namespace wavetank {

enum class SolverKind : int { dfsph, iisph, pcisph, pbf, projection, wcsph };
enum class BoundaryKind : int {
    distance,
    mirrored,
    consistent,
    pressure,
    corrected,
    density_map,
    volume_map,
    semi_analytical,
    penalty,
    direct_forcing
};
enum class SourceTerm : int { density, divergence, divergence_with_shift };
enum class Iteration : int { jacobi, accelerated };
enum class WallPlacement : int { calibrated, published };
enum class MapCells : int { cubic, trilinear };
enum class TriangleRule : int { accurate, paper, unclustered };
enum class Paper : int { none, koschier, chang, shao, karrer, band };
enum class SolverForm : int { shared, published };
enum class SampleLayout : int { scattered, regular };

/// The keys of a scheme that a scene has set to the very value that its paper gives them, one bit each. They stay when
/// the paper changes, as do those that differ (see papers.hpp). Two scenes that differ only in this run alike.
struct StatedKeys {
    std::uint64_t bits = 0;

    bool operator==(const StatedKeys& /*other*/) const { return true; }
};

struct SimulationDef {
    double spacing = 0.02;
    SolverKind solver = SolverKind::dfsph;
    BoundaryKind boundary = BoundaryKind::density_map;
    Vec4 gravity{0, -9.81F, 0};
    double duration = 5;  ///< where `run` stops without --until
    double tolerance = 1e-4;
    double cfl = 0.4;
    double max_dt = 0.005;
    double fixed_dt = 0;  ///< 0 follows the CFL condition
    int max_iterations = 200;
    double relaxation = 0.5;  ///< omega
    double warm_start = 0.9;  ///< lambda
    Iteration iteration = Iteration::accelerated;
    SourceTerm source = SourceTerm::density;  ///< IISPH only
    double xsph = 0;                          ///< Band et al. 2018 have 0.05
    double air_drag = 0;                      ///< 1 is real air
    double friction = 0;                      ///< mu of every body that sets none of its own
    WallPlacement placement = WallPlacement::calibrated;
    bool guard = true;          ///< the swept non-penetration test
    double sample_density = 1;  ///< wall samples per length, relative to the default
    double slip = 1;            ///< Shao eq. 16
    MapCells map_cells = MapCells::cubic;
    TriangleRule triangle_rule = TriangleRule::accurate;
    double jitter = 0.01;  ///< of new particles, in spacings
    bool rest_density_masses = false;
    int seed = 1;
    int max_particles = 0;  ///< emitters pause here; 0 allows 200,000 more than the scene starts with
    double heat_speedup = 1;
    double ambient_temperature = 20;
    double ambient_transfer = 0;   ///< W / (m^2 K) between exposed particles and the air
    bool solid_correction = true;  ///< Shao eq. 11 to 18 between fluid and soft solids
    bool shear_correction = true;
    double spray_share = 0.01;
    double noise_filter = 0.3;
    bool steady_pressure = true;
    double air_pressure = 101325;  ///< the most that a liquid can pull with
    Paper paper = Paper::none;     ///< set it by its key, or with `adopt_paper`, which sets the scheme's other fields
    SolverForm solver_form = SolverForm::shared;
    SampleLayout sample_layout = SampleLayout::scattered;
    bool actual_volumes = false;  ///< Band eq. 8 and 13
    bool coupled_solve = true;    ///< bodies and friction take part in the pressure's iteration
    bool eased_overlap = true;    ///< a step undoes only a little compression
    bool solid_seal = true;       ///< the swept test against soft solids
    bool seepage = true;
    double least_viscosity = 0;  ///< kinematic
    double sound_speed = 0;      ///< of `wcsph`; 0 follows the scene
    double wall_stiffness = 0;   ///< of `penalty`, in 1 / s^2; 0 follows the longest step
    StatedKeys stated;
    int dimensions = 3;
    std::optional<double> plane;  ///< the z of the cut in 2D; unset is the middle of the fluid
    Vec4 periodic;                ///< the period along each axis; 0 is none

    bool operator==(const SimulationDef&) const = default;
};

}  // namespace wavetank

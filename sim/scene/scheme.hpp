// The choices that make up a method, as one value. The simulation reads them here, and never from the scene's keys.
#pragma once

#include "sim/scene/simulation_def.hpp"

namespace wavetank {

struct Scheme {
    SolverKind solver;
    SourceTerm source;
    Iteration iteration;

    BoundaryKind walls;
    WallPlacement placement;
    MapCells map_cells;
    TriangleRule triangle_rule;
    bool guard;  ///< the swept test, and the least density of a thin wall

    bool shear_correction;
    bool solid_correction;
    bool steady_pressure;
    float noise_filter;
    float xsph;
    float suction;  ///< in Pa: how far the pressure may fall below the air's

    SolverForm solver_form;
    SampleLayout sample_layout;
    bool actual_volumes;
    bool coupled_solve;
    bool eased_overlap;
    bool solid_seal;
    bool seepage;

    bool has_published_solver() const { return solver_form == SolverForm::published; }
    bool operator==(const Scheme&) const = default;
};

inline Scheme scheme_of(const SimulationDef& settings) {
    return {.solver = settings.solver,
            .source = settings.source,
            .iteration = settings.iteration,
            .walls = settings.boundary,
            .placement = settings.placement,
            .map_cells = settings.map_cells,
            .triangle_rule = settings.triangle_rule,
            .guard = settings.guard,
            .shear_correction = settings.shear_correction,
            .solid_correction = settings.solid_correction,
            .steady_pressure = settings.steady_pressure,
            .noise_filter = static_cast<float>(settings.noise_filter),
            .xsph = static_cast<float>(settings.xsph),
            .suction = static_cast<float>(settings.air_pressure),
            .solver_form = settings.solver_form,
            .sample_layout = settings.sample_layout,
            .actual_volumes = settings.actual_volumes,
            .coupled_solve = settings.coupled_solve,
            .eased_overlap = settings.eased_overlap,
            .solid_seal = settings.solid_correction && settings.solid_seal,
            .seepage = settings.seepage};
}

}  // namespace wavetank

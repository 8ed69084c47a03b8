#include "sim/solid/heat.hpp"

#include "sim/compute/for_each.hpp"

namespace wavetank {
namespace {

/// A bound on the part of the way to its surroundings' temperature that a particle covers in a second. A step that
/// covers less than all of it needs no solve.
float fastest_rate(const StepInput& in, float lightest) {
    const float faces = 2 * in.pairs.kernel.dimensions;
    const float spacing = in.particles.spacing;
    const float air = faces * static_cast<float>(in.scene.simulation.ambient_transfer) / spacing;
    float rate = 0;
    for (const Substance& row : in.substances.rows()) {
        const float conductance =
            HeatTuning::most_conductance * max(row.solid.conductivity, row.liquid.conductivity) / square(spacing);
        rate = max(rate, (conductance + air) / (lightest * min(row.solid.heat_capacity, row.liquid.heat_capacity)));
    }
    return rate;
}

}  // namespace

Heat::Heat(Backend backend)
    : temperature_(backend),
      resistivity_(backend),
      rows_(backend),
      gain_(backend),
      change_(backend),
      inverse_diagonal_(backend),
      balance_(backend, 1),
      ball_weight_(backend, 1),
      conjugate_gradient_(backend) {}

bool Heat::flow(const StepInput& in, const Census& census) {
    if (in.count() == 0) return false;
    const Scene& scene = in.scene;
    HeatViews views{.particles = in.particles.now.views(),
                    .substances = in.substances.view(),
                    .coldest = census.coldest,
                    .hottest = census.hottest};
    const auto include = [&](double temperature) {
        views.coldest = min(views.coldest, static_cast<float>(temperature));
        views.hottest = max(views.hottest, static_cast<float>(temperature));
    };
    if (scene.simulation.ambient_transfer > 0) include(scene.simulation.ambient_temperature);
    for (const BodyWall& body : in.walls.bodies()) {
        if (body.has_temperature) include(body.temperature);
    }
    bool changed = views.hottest > views.coldest;
    if (changed) conduct(in, views, census.lightest);
    for (const HeaterDef& heater : scene.heaters) {
        if (heater.enabled)
            changed = heat_ball(in, views, heater.position, heater.radius, heater.power, true) || changed;
    }
    return heat_ball(in, views, scene.hand.position, scene.hand.radius, scene.hand.power, false) || changed;
}

void Heat::conduct(const StepInput& in, const HeatViews& views, float lightest) {
    const SimulationDef& settings = in.scene.simulation;
    const Backend backend = in.backend();
    resize_all(in.count(), temperature_, resistivity_, gain_, rows_);
    const Conduction conduction{.pairs = in.pairs,
                                .resistivity = resistivity_,
                                .rows = rows_,
                                .duration = in.dt * static_cast<float>(settings.heat_speedup)};
    for_each(backend, in.count(),
             BuildHeatRows{.heat = views,
                           .conduction = conduction,
                           .walls = in.walls.views(),
                           .density = in.particles.density,
                           .gradient_sum = in.arrangement.gradient_sum,
                           .temperature = temperature_,
                           .air_temperature = static_cast<float>(settings.ambient_temperature),
                           .air_transfer = static_cast<float>(settings.ambient_transfer)});
    for_each(backend, in.count(), HeatInflow{.conduction = conduction, .temperature = temperature_, .inflow = gain_});
    change_.resize(0);
    if (conduction.duration * fastest_rate(in, lightest) > 1) solve_implicitly(in, conduction);
    reduce(backend, in.count(), LimitHeat{.heat = views, .rows = rows_, .change = change_, .gain = gain_},
           balance_.data());
    for_each(backend, in.count(), SettleHeat{.heat = views, .gain = gain_, .balance = balance_.data()});
}

void Heat::solve_implicitly(const StepInput& in, const Conduction& conduction) {
    change_.resize(in.count());
    inverse_diagonal_.resize(in.count());
    for_each(in.backend(), in.count(), HeatDiagonal{.conduction = conduction, .inverse_diagonal = inverse_diagonal_});
    const auto multiply = [&](View<const float> change, View<float> image, const int* skip) {
        for_each(in.backend(), in.count(), HeatMatrix{.conduction = conduction, .change = change, .image = image},
                 skip);
    };
    conjugate_gradient_.solve(
        {multiply, gain_, inverse_diagonal_, HeatTuning::tolerance, HeatTuning::most_iterations, {}}, change_);
}

bool Heat::heat_ball(const StepInput& in, const HeatViews& views, Vec4 centre, double radius, double power,
                     bool reaches_inside) {
    if (power == 0) return false;
    const float spacing = in.particles.spacing;
    // A smaller ball could fall between the particles.
    const HeatBall ball{.centre = centre,
                        .radius = max(static_cast<float>(radius), spacing),
                        .energy = static_cast<float>(power) * in.dt / in.pairs.kernel.unit_volume(),
                        .reaches_inside = reaches_inside};
    reduce(in.backend(), in.count(), WeighHeatBall{.particles = views.particles, .ball = ball}, ball_weight_.data());
    for_each(in.backend(), in.count(), ShareHeatBall{.heat = views, .ball = ball, .total = ball_weight_.data()});
    return true;
}

}  // namespace wavetank

#include "sim/solid/heat.hpp"

#include "sim/compute/for_each.hpp"

namespace wavetank {
namespace {

/// A bound on the part of the way to its surroundings' temperature that a particle covers in a second. A step that
/// covers less than all of it needs no solve.
float fastest_rate(const StepInput& in, float lightest) {
    // On a lattice the neighbours add up to 4.4 and a wall to 2.
    constexpr float neighbours_and_wall = 9;
    constexpr float faces = 6;
    const float spacing = in.particles.spacing;
    const float air = faces * static_cast<float>(in.scene.simulation.ambient_transfer) / spacing;
    float rate = 0;
    for (const Substance& row : in.substances.rows()) {
        const float conductance = neighbours_and_wall * max(row.conductivity, row.melt_conductivity) / square(spacing);
        rate = max(rate, (conductance + air) / (lightest * min(row.heat_capacity, row.melt_heat_capacity)));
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
    HeatViews views{in.particles.now.views(), in.substances.view(), census.coldest, census.hottest};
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
        if (heater.enabled) changed = shine(in, views, heater.position, heater.radius, heater.power, true) || changed;
    }
    return shine(in, views, scene.hand.position, scene.hand.radius, scene.hand.power, false) || changed;
}

void Heat::conduct(const StepInput& in, const HeatViews& views, float lightest) {
    const SimulationDef& settings = in.scene.simulation;
    const Backend backend = in.backend();
    for (Buffer<float>* buffer : {&temperature_, &resistivity_, &gain_}) buffer->resize(in.count());
    rows_.resize(in.count());
    const Conduction conduction{in.pairs, resistivity_, rows_, in.dt * static_cast<float>(settings.heat_speedup)};
    for_each(
        backend, in.count(),
        BuildHeatRows{views, conduction, in.walls.views(), in.particles.density, temperature_,
                      static_cast<float>(settings.ambient_temperature), static_cast<float>(settings.ambient_transfer)});
    for_each(backend, in.count(), HeatInflow{conduction, temperature_, gain_});
    change_.resize(0);
    if (conduction.duration * fastest_rate(in, lightest) > 1) solve_implicitly(in, conduction);
    reduce(backend, in.count(), LimitHeat{views, rows_, change_, gain_}, balance_.data());
    for_each(backend, in.count(), SettleHeat{views, gain_, balance_.data()});
}

void Heat::solve_implicitly(const StepInput& in, const Conduction& conduction) {
    change_.resize(in.count());
    inverse_diagonal_.resize(in.count());
    for_each(in.backend(), in.count(), HeatDiagonal{conduction, inverse_diagonal_});
    const auto multiply = [&](View<const float> change, View<float> image, const int* skip) {
        for_each(in.backend(), in.count(), HeatMatrix{conduction, change, image}, skip);
    };
    conjugate_gradient_.solve({multiply, gain_, inverse_diagonal_, 1e-3F, 200, {}}, change_);
}

bool Heat::shine(const StepInput& in, const HeatViews& views, Vec4 centre, double radius, double power, bool inside) {
    if (power == 0) return false;
    const float spacing = in.particles.spacing;
    // A smaller ball could fall between the particles.
    const HeatBall ball{centre, max(static_cast<float>(radius), spacing),
                        static_cast<float>(power) * in.dt / cube(spacing), inside};
    reduce(in.backend(), in.count(), WeighHeatBall{views.particles, ball}, ball_weight_.data());
    for_each(in.backend(), in.count(), ShareHeatBall{views, ball, ball_weight_.data()});
    return true;
}

}  // namespace wavetank

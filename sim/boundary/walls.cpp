#include "sim/boundary/walls.hpp"

#include "sim/boundary/calibration.hpp"
#include "sim/boundary/handover_kernels.hpp"
#include "sim/boundary/reaction_kernels.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/core/fault.hpp"
#include "sim/scene/scheme.hpp"

namespace wavetank {
namespace {

Pose inverse_of(const Pose& pose) {
    const Mat3 back = transposed(pose.rotation);
    return {back, -(back * pose.position)};
}

BodyState as_felt(BodyState state, float spacing) {
    if (ScopedFault::is(Fault::wall_offset)) state.pose.position -= Vec4(0, spacing, 0);
    return state;
}

void set_path_end(BodyWall& body, const BodyState& state) {
    body.next = state.pose;
    body.next_inverse = inverse_of(state.pose);
    body.next_centre = state.centre;
    body.next_velocity = state.velocity;
    body.next_angular_velocity = state.angular_velocity;
}

BodyWall body_wall(const BodyDef& def, const SimulationDef& simulation, const BodyState& state) {
    BodyWall body;
    body.state = state;
    body.inverse = inverse_of(state.pose);
    set_path_end(body, state);
    body.friction = static_cast<float>(def.friction.value_or(simulation.friction));
    body.contact_friction = static_cast<float>(def.contact_friction);
    body.adhesion = static_cast<float>(def.adhesion);
    body.temperature = static_cast<float>(def.temperature.value_or(0));
    body.has_temperature = def.temperature.has_value();
    body.no_slip = def.no_slip;
    body.moving = def.motion != Motion::fixed;
    body.yields = def.motion == Motion::dynamic;
    return body;
}

bool same_wall_term(const BodyWall& a, const BodyWall& b) {
    const Pose& p = a.state.pose;
    const Pose& q = b.state.pose;
    return p.position == q.position && p.rotation.x == q.rotation.x && p.rotation.y == q.rotation.y &&
           a.moving == b.moving && a.yields == b.yields && (a.adhesion > 0) == (b.adhesion > 0);
}

/// Only Chang's own two solvers do without the gradient of the wall's density.
bool collides(const Scheme& scheme) {
    return scheme.walls == BoundaryKind::semi_analytical && scheme.placement == WallPlacement::published &&
           scheme.triangle_rule != TriangleRule::accurate && scheme.has_published_solver() &&
           (scheme.solver == SolverKind::pbf || scheme.solver == SolverKind::projection);
}

/// Unless the scene sets it, a quarter of the stiffness at which the longest step turns unstable.
float wall_stiffness(const SimulationDef& settings) {
    const double longest_step = settings.fixed_dt > 0 ? settings.fixed_dt : settings.max_dt;
    return static_cast<float>(settings.wall_stiffness > 0 ? settings.wall_stiffness
                                                          : 1 / (longest_step * longest_step));
}

}  // namespace

BoundarySetup boundary_setup(const Scene& scene, const Shapes& shapes, float spacing) {
    const Scheme scheme = scheme_of(scene.simulation);
    BoundarySetup setup{.kind = scheme.walls,
                        .placement = scheme.placement,
                        .map_cells = scheme.map_cells,
                        .triangle_rule = scheme.triangle_rule,
                        .sample_density = static_cast<float>(scene.simulation.sample_density),
                        .spacing = spacing,
                        .sample_layout = scheme.sample_layout,
                        .actual_volumes = scheme.actual_volumes && scheme.solver == SolverKind::iisph,
                        .collides = collides(scheme),
                        .wall_stiffness = scheme.walls == BoundaryKind::penalty ? wall_stiffness(scene.simulation) : 0,
                        .dimensions = scene.simulation.dimensions};
    for (std::size_t b = 0; b < shapes.size(); ++b)
        setup.walls.push_back({shapes[b], scene.bodies[b].container && !shapes[b]->shell});
    return setup;
}

Walls::Walls(Particles& particles)
    : backend_(particles.backend()),
      device_bodies_(backend_),
      path_index_(backend_),
      field_index_(backend_),
      handover_(particles.fields, "wall_handover"),
      density_(backend_),
      gradient_(backend_),
      terms_(backend_),
      contacts_(backend_),
      overflows_(backend_, 1),
      touching_(backend_),
      yielding_(backend_),
      wetted_(backend_),
      delivered_(backend_),
      late_(backend_) {
    views_.spacing = particles.spacing;
    views_.kernel = particles.kernel();
}

bool Walls::update(const Scene& scene, const Shapes& shapes, std::span<const BodyState> states) {
    BoundarySetup setup = boundary_setup(scene, shapes, views_.spacing);
    const bool rebuilt = !method_ || setup != setup_;
    if (rebuilt) {
        method_ = make_boundary(setup, backend_);
        setup_ = std::move(setup);

        for (const auto& shape : shapes) surfaces_.try_emplace(shape.get(), backend_, shape);
        std::erase_if(surfaces_, [&](const auto& entry) {
            return std::count(shapes.begin(), shapes.end(), entry.second.shape()) == 0;
        });
    }
    std::vector<BodyWall> bodies;
    for (std::size_t b = 0; b < shapes.size(); ++b) {
        BodyWall& body =
            bodies.emplace_back(body_wall(scene.bodies[b], scene.simulation, as_felt(states[b], views_.spacing)));
        body.surface = surfaces_.at(shapes[b].get()).view();
        body.container = setup_.walls[b].container;
    }
    const bool stale = rebuilt || guarded_ != scheme_of(scene.simulation).guard ||
                       !std::equal(bodies.begin(), bodies.end(), bodies_.begin(), bodies_.end(), same_wall_term);
    if (bodies.size() != bodies_.size()) {
        for (Buffer<FixedImpulse>* sums : {&delivered_, &late_})
            *sums = Buffer<FixedImpulse>(backend_, static_cast<Index>(bodies.size()));
    }
    bodies_ = std::move(bodies);
    guarded_ = scheme_of(scene.simulation).guard;
    moved_ = moved_ || stale;
    upload_bodies();
    index_bodies();
    return stale;
}

void Walls::begin_handover(const Particles& particles) {
    for_each(backend_, terms_.size(),
             RememberWallDensity{.walls = views_, .density = particles.density, .handover = handover_});
    handover_left_ = HandoverTuning::steps;
    handover_is_new_ = true;
}

bool Walls::gather(const Particles& particles) {
    const Index count = particles.size();
    resize_all(count, density_, gradient_, terms_);
    contacts_.resize(count * contact_room_);
    wetted_.resize(body_count());
    wetted_.zero();
    const bool may_overflow = body_count() > contact_room_;
    if (may_overflow) overflows_.zero();
    method_->survey({.position = particles.now.position,
                     .bodies = device_bodies_,
                     .finder = field_index_.finder(),
                     .density = density_,
                     .gradient = gradient_,
                     .terms = terms_,
                     .contacts = {contacts_, count},
                     .overflows = overflows_.data(),
                     .wetted = wetted_,
                     .floor = guarded_ ? thin_wall_floor(views_.kernel) : WallFloor{},
                     .spacing = views_.spacing,
                     .guarded = guarded_,
                     .volume = particles.now.volume},
                    std::exchange(moved_, false));
    return !may_overflow || overflows_.get(0) == 0;
}

void Walls::survey(const Particles& particles) {
    // An adhesive wall is looked for twice as far off as another.
    if (moved_) field_index_.build(boxes_, max(method_->reach(views_.spacing), 2 * proximity_reach * views_.spacing));
    while (!gather(particles)) ++contact_room_;
    if (handover_left_ > 0) {
        for_each(backend_, particles.size(),
                 HandOverWallDensity{.wall_density = density_,
                                     .handover = handover_,
                                     .share = static_cast<float>(handover_left_) / HandoverTuning::steps,
                                     .is_first = std::exchange(handover_is_new_, false)});
    }
    views_.density = density_;
    views_.gradient = gradient_;
    views_.terms = terms_;
    views_.contacts = {contacts_, particles.size()};
    views_.barriers = method_->barriers();
    views_.wetted = wetted_;
    views_.push = method_->push();
    resize_all(mark_words(particles.size()), touching_, yielding_);
    for_each(backend_, touching_.size(), MarkContacts{.walls = views_, .touching = touching_, .yielding = yielding_});
}

void Walls::expect(std::span<const BodyState> predicted) {
    for (std::size_t b = 0; b < bodies_.size(); ++b) bodies_[b].state = as_felt(predicted[b], views_.spacing);
    upload_bodies();
}

BodyLoads Walls::begin_delivery() {
    handover_left_ = max(handover_left_ - 1, 0);
    delivered_.swap(late_);
    late_.zero();
    return loads_into(delivered_);
}

std::vector<Impulse> Walls::delivered() const {
    std::vector<Impulse> impulses;
    for (const FixedImpulse& sum : delivered_.to_host()) impulses.push_back(loads_into({}).value(sum));
    return impulses;
}

void Walls::set_path_ends(std::span<const BodyState> states) {
    for (std::size_t b = 0; b < bodies_.size(); ++b) set_path_end(bodies_[b], as_felt(states[b], views_.spacing));
    upload_bodies();
    index_bodies();
}

void Walls::arrive() {
    for (BodyWall& body : bodies_) {
        body.state.pose = body.next;
        body.inverse = body.next_inverse;
    }
    moved_ = true;
    upload_bodies();
    index_bodies();
}

void Walls::archive(Archive& archive) {
    archive.buffer("walls.delivered", delivered_);
    archive.buffer("walls.late", late_);
    archive.value("walls.handover_left", handover_left_);
    if (delivered_.size() != body_count() || late_.size() != body_count()) Archive::reject("walls");
    if (unknowns() != nullptr) unknowns()->archive(archive);
}

bool Walls::any_yields() const {
    return std::any_of(bodies_.begin(), bodies_.end(), [](const BodyWall& body) { return body.yields; });
}

bool Walls::any_moves() const {
    return std::any_of(bodies_.begin(), bodies_.end(), [](const BodyWall& body) { return body.moving; });
}

float Walls::mass_unit() const {
    constexpr float water_density = 1000;
    return water_density * views_.unit_volume();
}

BodyLoads Walls::loads_into(View<FixedImpulse> sums) const {
    // The momentum of a particle of water that has fallen half a spacing. Saved sums are in this unit.
    constexpr float round_gravity = 10;
    return {.sums = sums,
            .impulse_unit = mass_unit() * std::sqrt(round_gravity * views_.spacing),
            .length_unit = views_.spacing};
}

void Walls::upload_bodies() {
    device_bodies_.assign(bodies_);
    views_.bodies = device_bodies_;
}

void Walls::index_bodies() {
    boxes_.clear();
    for (std::size_t b = 0; b < bodies_.size(); ++b) {
        const Bounds& own = setup_.walls[b].shape->bounds;
        boxes_.emplace_back(own.placed(bodies_[b].state.pose)).include(own.placed(bodies_[b].next));
    }
    path_index_.build(boxes_, widest_field_reach * views_.spacing);
    views_.finder = path_index_.finder();
}

}  // namespace wavetank

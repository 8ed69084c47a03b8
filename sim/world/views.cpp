// What a world shows of itself.
#include "sim/compute/for_each.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

Pose blend(const Pose& a, const Pose& b, float share) {
    const Vec4 x = normalized(a.rotation.x + share * (b.rotation.x - a.rotation.x));
    const Vec4 z = normalized(cross(x, a.rotation.y + share * (b.rotation.y - a.rotation.y)));
    return {{x, cross(z, x), z}, a.position + share * (b.position - a.position)};
}

template <class T>
T element(Backend backend, View<const T> view, Index i) {
    T value{};
    memory::download(backend, &value, view.data + i, sizeof(T));
    return value;
}

}  // namespace

void World::write_particles(DrawParticle* target) const {
    const Particles::Carried& now = parts_->particles.now;
    for_each(backend(), particle_count(),
             WriteDrawParticles{.pressure = parts_->pressure(),
                                .position = now.position,
                                .velocity = now.velocity,
                                .travel = now.travel,
                                .kick = now.kick,
                                .matter = now.matter,
                                .density = parts_->particles.density,
                                .wall_density = parts_->walls.views().density,
                                .rewind = parts_->rewind(),
                                .target = target});
}

std::vector<DrawParticle> World::particles() const {
    Buffer<DrawParticle> vertices(backend(), particle_count());
    write_particles(vertices.data());
    return vertices.to_host();
}

std::vector<std::string> World::field_names() const {
    return parts_->particles.fields.names();
}

FieldValues World::field(const std::string& name) const {
    return parts_->particles.fields.values(name);
}

std::vector<FieldValues> World::exported_fields() const {
    std::vector<FieldValues> fields;
    for (const std::string& name : parts_->particles.fields.names(Exported::yes)) fields.push_back(field(name));
    return fields;
}

std::vector<BodyView> WorldParts::body_views() const {
    const std::vector<Impulse> impulses = walls.delivered();
    const float per_second = clock.dt > 0 ? static_cast<float>(space.to_reported() / clock.dt) : 0;
    std::vector<BodyView> views;
    for (std::size_t b = 0; b < impulses.size(); ++b) {
        BodyState state = rigid.states()[b];
        if (rewind() > 0 && !earlier_poses.empty()) {
            const Vec4 centre = state.pose.to_local(state.centre);
            state.pose = blend(state.pose, earlier_poses[b], rewind());
            state.centre = state.pose.to_world(centre);
        }
        views.push_back({rigid.shapes()[b], state, per_second * impulses[b].linear, per_second * impulses[b].angular});
    }
    return views;
}

std::vector<BodyView> World::bodies() const {
    std::vector<BodyView> views = parts_->body_views();
    views.resize(scene().bodies.size());
    return views;
}

std::vector<SolidView> World::solids() const {
    return parts_->solids.views(parts_->scene, parts_->particles, parts_->substances, parts_->rewind());
}

std::optional<Grip> World::grip_solid(Vec4 point) const {
    return parts_->solids.grip(parts_->particles, point, parts_->rewind());
}

WallPicture World::wall_picture(Vec4 point, Vec4 normal) const {
    return parts_->walls.method().picture(parts_->walls.bodies(), point, normal);
}

std::optional<ParticleReport> World::inspect(std::uint32_t id) const {
    const std::vector<DrawParticle> all = particles();
    const auto found =
        std::find_if(all.begin(), all.end(), [&](const DrawParticle& particle) { return particle.id == id; });
    if (found == all.end()) return std::nullopt;
    const auto i = static_cast<Index>(found - all.begin());
    const Particles::Carried& now = parts_->particles.now;
    const WallViews& walls = parts_->walls.views();
    const Pairs& pairs = parts_->neighbours.pairs();
    const float mobility = now.matter.to_host()[i].mobility();

    ParticleReport report{*found, {}, element(backend(), walls.density, i), element(backend(), walls.gradient, i), {},
                          {},     {}};
    const std::vector<float> pressure = now.pressure.to_host();
    for (std::size_t j = 0; j < all.size(); ++j) {
        const DrawParticle& other = all[j];
        const Vec4 offset = pairs.between(found->position(), other.position()) / spacing();
        if (other.id == id || length(offset) >= SmoothingKernel::support) continue;
        report.neighbours.push_back(other.position());
        report.pressure_acceleration -=
            mobility * (pressure[i] + pressure[j]) * pairs.kernel.spline.slope(length(offset)) / spacing() * offset;
    }
    report.wall_acceleration = -mobility * pressure[i] * report.wall_gradient;
    report.other_acceleration = parts_->scene.simulation.gravity;
    return report;
}

}  // namespace wavetank

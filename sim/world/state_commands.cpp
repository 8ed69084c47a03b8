#include "sim/world/state_commands.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "sim/scene/section.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

constexpr std::string_view particles_prefix = "particles.";
constexpr std::string_view impulse_suffix = ".impulse";

// The limits are those of the same quantities in a scene.
constexpr double furthest = 1e6;
constexpr double fastest = 1e4;
constexpr double coldest = -273.15;
constexpr double hottest = 1e4;
constexpr double fastest_spin = 1e4;  // rad/s

const Rows& rows_of(const SetParameter& change, std::size_t count) {
    const auto* rows = std::get_if<Rows>(&change.value);
    if (rows == nullptr || rows->size() != count) {
        throw ParameterError(change.path, fmt::format("takes {} rows of numbers", count));
    }
    return *rows;
}

const std::vector<double>& checked(const std::string& path, const std::vector<double>& values, std::size_t count,
                                   double low, double high) {
    if (values.size() != count)
        throw ParameterError(path, fmt::format("takes {} numbers, not {}", count, values.size()));
    for (const double value : values) {
        if (value >= low && value <= high) continue;
        throw ParameterError(path, fmt::format("{} is out of range; give a value from {:g} to {:g}", value, low, high));
    }
    return values;
}

Vec4 vector_at(const std::vector<double>& values, std::size_t item) {
    const auto part = [&](std::size_t axis) { return static_cast<float>(values[3 * item + axis]); };
    return {part(0), part(1), part(2)};
}

/// Where the particles with these ids are stored.
std::vector<Index> places_of(const Particles& particles, const std::string& path, const std::vector<double>& ids) {
    std::unordered_map<double, Index> place_of;
    Index next = 0;
    for (const std::uint32_t id : particles.now.matter.id.to_host()) place_of.emplace(id, next++);
    std::vector<Index> places;
    places.reserve(ids.size());
    for (const double id : ids) {
        const auto found = place_of.find(id);
        if (found == place_of.end()) throw ParameterError(path, fmt::format("no particle has the id {}", id));
        places.push_back(found->second);
    }
    return places;
}

/// In 2D the parts along z stay as they are.
void write_vectors(Buffer<Vec4>& field, const std::vector<Index>& places, const std::vector<double>& values,
                   const Space& space) {
    std::vector<Vec4> vectors = field.to_host();
    for (std::size_t k = 0; k < places.size(); ++k) {
        Vec4& vector = vectors[places[k]];
        vector = space.is_planar() ? with_lane(vector_at(values, k), 2, vector.z) : vector_at(values, k);
    }
    field.assign(vectors);
}

/// A solid has taken up none of its latent heat below its melting point, and all of it above.
void write_temperatures(WorldParts& world, const std::vector<Index>& places, const std::vector<double>& values) {
    std::vector<Matter> all = world.particles.now.matter.to_host();
    for (std::size_t k = 0; k < places.size(); ++k) {
        Matter& matter = all[places[k]];
        const Substance& substance = world.substances.rows()[matter.substance];
        matter.temperature = static_cast<float>(values[k]);
        if (matter.is_fluid() || matter.temperature == substance.melting_point) continue;
        matter.latent_heat = matter.temperature > substance.melting_point ? substance.latent_heat : 0;
    }
    world.particles.now.matter.assign(all);
}

void write_particles(WorldParts& world, const SetParameter& change) {
    const std::string& path = change.path;
    const std::string field = path.substr(particles_prefix.size());
    const Rows& rows = rows_of(change, 3);
    if (rows[0] != std::vector<double>{world.particles.spacing}) {
        throw ParameterError(path, "these particles were chosen at another spacing, and do not exist at this one");
    }
    const std::vector<Index> places = places_of(world.particles, path, rows[1]);
    Particles::Carried& now = world.particles.now;
    if (field == "position") {
        write_vectors(now.position, places, checked(path, rows[2], 3 * places.size(), -furthest, furthest),
                      world.space);
    } else if (field == "velocity") {
        write_vectors(now.velocity, places, checked(path, rows[2], 3 * places.size(), -fastest, fastest), world.space);
    } else if (field == "temperature") {
        write_temperatures(world, places, checked(path, rows[2], places.size(), coldest, hottest));
    } else {
        throw ParameterError(path, "cannot be written; position, velocity and temperature can");
    }
    world.survey();
}

void push(WorldParts& world, const SetParameter& change) {
    const std::string path = change.path.substr(0, change.path.size() - impulse_suffix.size());
    const std::size_t body = find_item(world.scene, path).index;
    if (world.scene.bodies[body].motion != Motion::dynamic) {
        throw ParameterError(path, "only a dynamic body can be pushed; set its motion to \"dynamic\"");
    }
    const Rows& rows = rows_of(change, 2);
    constexpr double any = 1e18;
    const Impulse impulse = static_cast<float>(1 / world.space.to_reported()) *
                            Impulse{.linear = vector_at(checked(change.path, rows[0], 3, -any, any), 0),
                                    .angular = vector_at(checked(change.path, rows[1], 3, -any, any), 0)};
    const BodyState& state = world.rigid.states()[body];
    if (!(length(state.velocity + state.inverse_mass * impulse.linear) <= fastest &&
          length(state.angular_velocity + state.inverse_inertia * impulse.angular) <= fastest_spin)) {
        throw ParameterError(
            change.path,
            fmt::format("this would drive the body past {:g} m/s or {:g} rad/s; push less", fastest, fastest_spin));
    }
    world.rigid.push(body, impulse);
    if (world.follow_scene()) world.survey();
}

}  // namespace

Command write_to_particles(const World& world, const std::string& field, std::vector<double> ids,
                           std::vector<double> values) {
    return SetParameter{std::string(particles_prefix) + field,
                        Rows{{world.spacing()}, std::move(ids), std::move(values)}};
}

Command push_body(const std::string& body, std::vector<double> linear, std::vector<double> angular) {
    return SetParameter{fmt::format("body.{}{}", body, impulse_suffix), Rows{std::move(linear), std::move(angular)}};
}

bool changes_only_the_state(const Command& command) {
    const auto* change = std::get_if<SetParameter>(&command);
    return change != nullptr && (change->path.starts_with(particles_prefix) ||
                                 (change->path.starts_with("body.") && change->path.ends_with(impulse_suffix)));
}

void change_state(WorldParts& world, const SetParameter& change) {
    if (change.path.starts_with(particles_prefix)) {
        write_particles(world, change);
        // An earlier moment of the last step would not show what was written.
        world.clock.shown = world.clock.now;
    } else {
        push(world, change);
    }
}

}  // namespace wavetank

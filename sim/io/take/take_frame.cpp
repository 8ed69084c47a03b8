#include "sim/io/take/take_frame.hpp"

#include <algorithm>

#include "sim/io/take/columns.hpp"
#include "sim/world/parts.hpp"

namespace wavetank {
namespace {

static_assert(sizeof(DrawParticle) == 48, "a new member needs a column, and a new version of the format");

/// Finer than any picture shows. These are part of the format.
struct Roundings {
    explicit Roundings(float spacing)
        : position{spacing / 512},
          velocity{spacing / 64, 7},
          pressure{10 * spacing, 8},
          fleck_position{spacing / 128},
          fleck_velocity{spacing / 4, 4} {}

    Rounding position, velocity, pressure, fleck_position, fleck_velocity;
    Rounding density{1.0F / 256, 13};
    Rounding temperature{1.0F / 64, 12};
    Rounding fleck_code{1.0F / 256};
};

using ParticleColumn = std::pair<float DrawParticle::*, Rounding>;

std::vector<ParticleColumn> particle_columns(const Roundings& r) {
    using P = DrawParticle;
    return {{&P::x, r.position},      {&P::y, r.position},        {&P::z, r.position},
            {&P::vx, r.velocity},     {&P::vy, r.velocity},       {&P::vz, r.velocity},
            {&P::density, r.density}, {&P::pressure, r.pressure}, {&P::temperature, r.temperature},
            {&P::kind, Rounding()}};
}

void write_particles(ByteWriter& out, const std::vector<DrawParticle>& particles, const Roundings& roundings) {
    const ColumnWriter columns(out, particles);
    columns.exact([](const DrawParticle& p) { return p.id; });
    columns.exact([](const DrawParticle& p) { return p.color; });
    for (const ParticleColumn& column : particle_columns(roundings))
        columns.rounded(column.second, [&](const DrawParticle& p) { return p.*column.first; });
}

void read_particles(ByteReader& in, std::vector<DrawParticle>& particles, const Roundings& roundings) {
    const ColumnReader columns(in, particles);
    columns.exact([](DrawParticle& p, std::uint32_t id) { p.id = id; });
    columns.exact([](DrawParticle& p, std::uint32_t color) { p.color = color; });
    for (const ParticleColumn& column : particle_columns(roundings))
        columns.rounded(column.second, [&](DrawParticle& p, float value) { p.*column.first = value; });
}

void write_foam(ByteWriter& out, const std::vector<TakenFleck>& foam, const Roundings& roundings) {
    const ColumnWriter columns(out, foam);
    for (int axis = 0; axis < 3; ++axis) {
        columns.rounded(roundings.fleck_position, [&](const TakenFleck& f) { return f.vertex[axis]; });
        columns.rounded(roundings.fleck_velocity, [&](const TakenFleck& f) { return f.velocity[axis]; });
    }
    columns.rounded(roundings.fleck_code, [](const TakenFleck& f) { return f.vertex[3]; });
}

void read_foam(ByteReader& in, std::vector<TakenFleck>& foam, const Roundings& roundings) {
    const ColumnReader columns(in, foam);
    for (int axis = 0; axis < 3; ++axis) {
        columns.rounded(roundings.fleck_position, [&](TakenFleck& f, float value) { f.vertex.set(axis, value); });
        columns.rounded(roundings.fleck_velocity, [&](TakenFleck& f, float value) { f.velocity.set(axis, value); });
    }
    columns.rounded(roundings.fleck_code, [](TakenFleck& f, float value) { f.vertex.set(3, value); });
}

void write_vector(ByteWriter& out, Vec4 vector) {
    for (int axis = 0; axis < 3; ++axis) out.number(vector[axis]);
}

float read_float(ByteReader& in) {
    constexpr float largest = 1e15F;
    const auto value = in.number<float>();
    if (!(std::abs(value) < largest)) in.reject("a frame holds an impossible number");
    return value;
}

Vec4 read_vector(ByteReader& in) {
    Vec4 vector;
    for (int axis = 0; axis < 3; ++axis) vector.set(axis, read_float(in));
    return vector;
}

/// `Body` is BodyState, constant or not.
template <class Body>
auto vectors_of(Body& body) {
    return std::array{&body.pose.rotation.x, &body.pose.rotation.y, &body.pose.rotation.z, &body.pose.position,
                      &body.centre,          &body.velocity,        &body.angular_velocity};
}

using Corners = std::array<Index, 3>;

void write_solid(ByteWriter& out, const SolidView& solid, const Roundings& roundings) {
    out.text(solid.name);
    out.number<std::uint8_t>(solid.cloth ? 1 : 0);
    out.text(solid.material.preset);
    write_vector(out, solid.material.color);
    out.number(static_cast<float>(solid.material.opacity));
    const ColumnWriter vertices(out, solid.mesh.vertices);
    for (int axis = 0; axis < 3; ++axis) vertices.rounded(roundings.position, [&](Vec4 v) { return v[axis]; });
    const ColumnWriter triangles(out, solid.mesh.triangles);
    for (int k = 0; k < 3; ++k) triangles.exact([&](const Corners& t) { return static_cast<std::uint32_t>(t.at(k)); });
    ColumnWriter(out, solid.temperatures).rounded(roundings.temperature, [](float value) { return value; });
    ColumnWriter(out, solid.stresses).rounded(roundings.pressure, [](float value) { return value; });
}

SolidView read_solid(ByteReader& in, const Roundings& roundings) {
    SolidView solid;
    solid.name = in.text();
    solid.cloth = in.number<std::uint8_t>() != 0;
    solid.material.preset = in.text();
    solid.material.color = read_vector(in);
    solid.material.opacity = read_float(in);
    const ColumnReader vertices(in, solid.mesh.vertices);
    for (int axis = 0; axis < 3; ++axis)
        vertices.rounded(roundings.position, [&](Vec4& v, float value) { v.set(axis, value); });
    const ColumnReader triangles(in, solid.mesh.triangles);
    for (int k = 0; k < 3; ++k) {
        triangles.exact([&](Corners& t, std::uint32_t corner) {
            if (corner >= solid.mesh.vertices.size()) in.reject("a triangle has a corner that does not exist");
            t.at(k) = static_cast<Index>(corner);
        });
    }
    ColumnReader(in, solid.temperatures).rounded(roundings.temperature, [](float& to, float value) { to = value; });
    ColumnReader(in, solid.stresses).rounded(roundings.pressure, [](float& to, float value) { to = value; });
    return solid;
}

std::vector<TakenFleck> living_foam(const World& world) {
    const WorldParts& parts = world.parts();
    Buffer<Vec4> written(world.backend(), parts.foam.flecks().size());
    parts.foam.write(written.data(), parts.rewind());
    const std::vector<Vec4> vertices = written.to_host();
    const std::vector<Fleck> flecks = parts.foam.flecks().to_host();
    std::vector<TakenFleck> foam;
    for (std::size_t k = 0; k < flecks.size(); ++k) {
        if (flecks[k].life > 0) foam.push_back({vertices[k], xyz(flecks[k].velocity)});
    }
    return foam;
}

}  // namespace

TakeFrame take_frame_of(const World& world) {
    TakeFrame frame{world.time(), world.particles(), living_foam(world), {}, world.solids(), world.read_probes()};
    std::ranges::sort(frame.particles, {}, &DrawParticle::id);
    for (const BodyView& body : world.parts().body_views()) frame.bodies.push_back(body.state);
    return frame;
}

std::string encode_frame(const TakeFrame& frame, float spacing) {
    const Roundings roundings(spacing);
    ByteWriter out;
    write_particles(out, frame.particles, roundings);
    write_foam(out, frame.foam, roundings);
    out.number(static_cast<std::uint32_t>(frame.bodies.size()));
    for (const BodyState& body : frame.bodies) {
        for (const Vec4* vector : vectors_of(body)) write_vector(out, *vector);
    }
    out.number(static_cast<std::uint32_t>(frame.solids.size()));
    for (const SolidView& solid : frame.solids) write_solid(out, solid, roundings);
    out.number(static_cast<std::uint32_t>(frame.probes.size()));
    for (const double reading : frame.probes) out.number(reading);
    return std::move(out.bytes);
}

TakeFrame decode_frame(std::string_view bytes, float spacing, const std::string& name) {
    const Roundings roundings(spacing);
    ByteReader in(bytes, name);
    TakeFrame frame;
    read_particles(in, frame.particles, roundings);
    read_foam(in, frame.foam, roundings);
    for (auto left = in.number<std::uint32_t>(); left > 0; --left) {
        for (Vec4* vector : vectors_of(frame.bodies.emplace_back())) *vector = read_vector(in);
    }
    for (auto left = in.number<std::uint32_t>(); left > 0; --left) frame.solids.push_back(read_solid(in, roundings));
    for (auto left = in.number<std::uint32_t>(); left > 0; --left) frame.probes.push_back(in.number<double>());
    if (!in.done()) in.reject("a frame is longer than what it holds");
    return frame;
}

}  // namespace wavetank

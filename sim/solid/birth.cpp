#include "sim/solid/birth.hpp"

#include <fmt/core.h>

#include "sim/solid/rotation.hpp"

namespace wavetank {
namespace {

Vec4 turn_from_degrees(Vec4 degrees) {
    Vec4 turn = quaternion({}, 1);
    for (int axis = 0; axis < 3; ++axis) {
        const float half = degrees[axis] * pi / 360;
        Vec4 about = quaternion({}, std::cos(half));
        about.set(axis, std::sin(half));
        turn = compose_turns(about, turn);
    }
    return turn;
}

bool is_in_boxes(const std::vector<Vec4>& corners, Vec4 point) {
    for (std::size_t k = 0; k + 1 < corners.size(); k += 2) {
        if (Bounds{min(corners[k], corners[k + 1]), max(corners[k], corners[k + 1])}.contains(point)) return true;
    }
    return false;
}

bool is_pinned(ClothPins pins, const Lattice& lattice, Cell cell) {
    const bool at_side = cell.x == 0 || cell.x == lattice.size.x - 1;
    const bool at_end = cell.z == 0 || cell.z == lattice.size.z - 1;
    switch (pins) {
        case ClothPins::corners: return at_side && at_end;
        case ClothPins::edges: return at_side || at_end;
        case ClothPins::two_edges: return at_side;
        case ClothPins::one_edge: return cell.x == 0;
        case ClothPins::none: break;
    }
    return false;
}

/// A solid that starts across a wall would hang in it for good, so the part beyond is left out. Returns its size.
std::size_t trim_at_walls(std::vector<NewParticle>& particles, const Surroundings& around, float spacing) {
    std::size_t trimmed = 0;
    for (std::size_t b = 0; b < around.shapes.size(); ++b) {
        const Shape& shape = *around.shapes[b];
        const auto is_inside = [&](const NewParticle& particle) {
            const Vec4 local = around.states[b].pose.to_local(particle.position);
            return shape.bounds.padded(spacing).contains(local) && host_view(shape).closest(local, 1e30F).distance < 0;
        };
        const auto inside = static_cast<std::size_t>(std::count_if(particles.begin(), particles.end(), is_inside));
        const bool contained = around.scene.bodies[b].container && 2 * inside >= particles.size();
        if (inside == (contained ? particles.size() : 0)) continue;
        trimmed += std::erase_if(particles, [&](const NewParticle& p) { return is_inside(p) != contained; });
    }
    return trimmed;
}

template <class Def>
Newborn fill_lattice(const std::string& section, const Def& def, const Voxels& voxels, const Surroundings& around,
                     float spacing) {
    const auto note = [&](const std::string& text) {
        around.notes.push_back(fmt::format("{} \"{}\" {}", section, def.name, text));
    };
    // A cloth's default temperature is the room's, which nobody who makes it of ice has chosen.
    const bool is_cloth = voxels.lattice.cloth != 0;
    const double temperature = is_cloth ? std::min(def.temperature, def.material.melting_point) : def.temperature;
    const bool is_molten = temperature > def.material.melting_point;
    if (temperature < def.temperature) note(fmt::format("starts at its melting point, {:g} °C", temperature));
    if (is_molten)
        note(fmt::format("is above its melting point, {:g} °C, and melts at once", def.material.melting_point));
    if (voxels.thickened) note("is thinner than its particles and was thickened; a smaller spacing keeps its size");

    Newborn born{.name = def.name,
                 .lattice = voxels.lattice,
                 .pose = def.pose(),
                 .turn = turn_from_degrees(def.rotation),
                 .filled = {},
                 .particles = {}};
    Matter matter = around.substances.matter_of(section + "." + def.name, def.material, temperature);
    matter.latent_heat = is_molten ? static_cast<float>(def.material.latent_heat) : 0;
    matter.kind = is_cloth ? ParticleKind::cloth : ParticleKind::solid_surface;
    for (matter.node = 0; matter.node < born.lattice.cells(); ++matter.node) {
        if (voxels.filled[matter.node] == 0) continue;
        const Vec4 rest = born.lattice.origin + spacing * to_vector(born.lattice.cell_at(matter.node));
        const Vec4 position = born.pose.to_world(rest);
        matter.flags = is_in_boxes(def.pins, position) ? Matter::pinned : 0;
        born.particles.push_back({position, {}, matter});
    }
    if (const std::size_t trimmed = trim_at_walls(born.particles, around, spacing); trimmed > 0)
        note(fmt::format("overlaps a body, so {} of its particles were left out", trimmed));
    born.filled.resize(voxels.filled.size());
    for (const NewParticle& particle : born.particles) born.filled[particle.matter.node] = 1;
    born.lattice.half_width = def.half_width;
    born.lattice.nodes_at_birth = static_cast<Index>(born.particles.size());
    born.lattice.density = matter.rest_density;
    return born;
}

/// What a plane through its middle cuts from a cloth: a rope along its own x. Pinned edges become pinned ends.
ClothDef rope_of(ClothDef cloth, float spacing) {
    constexpr float least_tilt = 1e-3F;
    const Mat3 turn = cloth.pose().rotation;
    const Vec4 cut = cross(turn.y, {0, 0, 1});
    Vec4 along = length(cut) > least_tilt ? normalized(cut) : turn.x;
    if (dot(along, turn.x) < 0) along = -along;
    const auto within = [&](double side, Vec4 axis) { return side / max(std::abs(dot(along, axis)), least_tilt); };
    cloth.width = std::min(within(cloth.width, turn.x), within(cloth.length, turn.z));
    cloth.length = 0;
    cloth.rotation = {0, 0, std::atan2(along.y, along.x) * 180 / pi};
    if (cloth.pinned == ClothPins::corners || cloth.pinned == ClothPins::edges) cloth.pinned = ClothPins::two_edges;
    for (std::size_t k = 0; k < cloth.pins.size(); ++k)
        cloth.pins[k].set(2, cloth.position.z + (k % 2 == 0 ? -spacing : spacing));
    return cloth;
}

}  // namespace

Newborn give_birth(const SolidDef& solid, const Surroundings& around, float spacing) {
    const Form form(solid, around.scene, spacing);
    if (!form.shape().note.empty()) around.notes.push_back(form.shape().note);
    Newborn born = fill_lattice("solid", solid, voxelise(form, spacing), around, spacing);
    for (NewParticle& particle : born.particles) {
        if (particle.matter.mobility() == 0) continue;
        particle.velocity =
            solid.velocity + cross(solid.angular_velocity * (pi / 180), particle.position - solid.position);
    }
    return born;
}

Newborn give_birth(const ClothDef& sheet, const Surroundings& around, float spacing) {
    const ClothDef cloth = around.scene.simulation.dimensions == 2 ? rope_of(sheet, spacing) : sheet;
    Newborn born = fill_lattice("cloth", cloth, voxelise(cloth, spacing), around, spacing);
    for (NewParticle& particle : born.particles) {
        if (is_pinned(cloth.pinned, born.lattice, born.lattice.cell_at(particle.matter.node)))
            particle.matter.flags = Matter::pinned;
    }
    return born;
}

}  // namespace wavetank

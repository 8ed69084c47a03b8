// Materials, blocks, models and emitters.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "sim/core/words.hpp"
#include "sim/io/formats.hpp"
#include "sim/io/splishsplash/bgeo.hpp"
#include "sim/io/splishsplash/importer.hpp"
#include "sim/io/splishsplash/particle_mesh.hpp"
#include "sim/scene/limits.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

struct Phase {
    JsonNode node;
    Material material;
    bool elastic = false;
    bool emits = false;
};

/// The sub-object of the method that `selector` picks, or the material itself where its keys are flat.
JsonNode method_keys(const JsonNode& node, const std::string& selector, int method,
                     std::initializer_list<const char*> names) {
    if (method < 1 || static_cast<std::size_t>(method) > names.size()) {
        node.fail(selector, fmt::format("is no known method; give 0 to {}", names.size()));
    }
    const JsonNode own = node.object(names.begin()[method - 1]);
    return own.exists() ? own : node;
}

void import_viscosity(PeerImport& import, const JsonNode& node, Material& material) {
    material.viscosity = 0;
    int method = node.whole("viscosityMethod", 1);
    if (method == 0) return;
    if (method == 7) method = 6;  // Weiler's number while XSPH was in the list
    const JsonNode keys = method_keys(node, "viscosityMethod", method,
                                      {"Standard viscosity", "Bender and Koschier 2017", "Peer et al. 2015",
                                       "Peer et al. 2016", "Takahashi et al. 2015 (improved)", "Weiler et al. 2018"});
    material.viscosity = tidy(keys.number("viscosity", 0.01));
    if (method >= 2 && method <= 4) {
        material.viscosity = 5;
        import.note(keys, "viscosity", "this method's coefficient has no unit; a thick 5 m²/s stands in for it");
    }
    if (keys.number("viscosityBoundary", 0) > 0) {
        import.sticky_walls = true;
        import.note(keys, "viscosityBoundary", "becomes no_slip on every body, with the fluid's own viscosity");
    }
}

void import_surface_tension(PeerImport& import, const JsonNode& node, Material& material) {
    material.surface_tension = 0;
    const int method = node.whole("surfaceTensionMethod", 0);
    if (method == 0) return;
    const JsonNode keys = method_keys(node, "surfaceTensionMethod", method,
                                      {"Becker & Teschner 2007", "Akinci et al. 2013", "He et al. 2014",
                                       "Jeske et al. 2023", "Zorilla, Ritter, et al. 2020"});
    material.viscosity = tidy(material.viscosity + keys.number("surfaceTensionViscosity", 0));
    if (keys.number("surfaceTension", 0.05) <= 0) return;
    const double spacing = import.scene.simulation.spacing;
    material.surface_tension = tidy(material.density * 9.81 * spacing * spacing);
    import.note(keys, "surfaceTension",
                fmt::format("belongs to its own model and is not in N/m; {:g} N/m stands in, for a capillary length of "
                            "one spacing",
                            material.surface_tension));
}

Phase import_phase(PeerImport& import, const JsonNode& node, std::size_t number) {
    Phase phase{node};
    SimulationDef& simulation = import.scene.simulation;
    phase.material.density = node.number("density0", 1000);
    const std::array<Vec4, 4> colors{phase.material.color, {0.9F, 0.55F, 0.1F}, {0.2F, 0.7F, 0.3F}, {0.8F, 0.2F, 0.4F}};
    phase.material.color = colors[number % colors.size()];
    import_viscosity(import, node, phase.material);
    import_surface_tension(import, node, phase.material);
    simulation.xsph = std::max(simulation.xsph, node.object("XSPH").number("xsph", node.number("xsph", 0)));
    if (const int drag = node.whole("dragMethod", 0); drag != 0) {
        const JsonNode keys = method_keys(node, "dragMethod", drag, {"Macklin et al. 2014", "Gissler et al. 2017"});
        simulation.air_drag = drag == 2 ? keys.number("drag", 0.01) : 1;
        import.note(node, "dragMethod", fmt::format("becomes air_drag = {:g}, for all fluids", simulation.air_drag));
    }
    if (node.whole("vorticityMethod", 0) != 0) import.note(node, "vorticityMethod", "wavetank adds no vorticity");
    phase.elastic = node.whole("elasticityMethod", 0) != 0;
    return phase;
}

class Phases {
public:
    explicit Phases(PeerImport& import) : import_(import) {
        for (const JsonNode& node : import.root.objects("Materials")) {
            by_id.emplace(node.text("id", "Fluid"), import_phase(import, node, by_id.size()));
        }
    }

    Phase& of(const JsonNode& user) {
        const std::string id = user.text("id", "Fluid");
        if (const auto found = by_id.find(id); found != by_id.end()) return found->second;
        // Older scenes keep a material under its id, and the oldest keep it in the configuration.
        const JsonNode node = import_.root.object(import_.root.has(id) ? id : "Configuration");
        return by_id.emplace(id, import_phase(import_, node, by_id.size())).first->second;
    }

    std::map<std::string, Phase> by_id;

private:
    PeerImport& import_;
};

void add_solid(PeerImport& import, const JsonNode& node, const Phase& phase, const FluidDef& fluid) {
    SolidDef& solid = import.scene.solids.emplace_back();
    static_cast<Placed&>(solid) = fluid;
    solid.name = fmt::format("solid{}", import.scene.solids.size());
    solid.shape = fluid.shape;
    if (!fluid.points.empty()) {
        const auto spacing = static_cast<float>(import.scene.simulation.spacing);
        const std::string stem = file_name_text(stem_of(node.text("particleFile", "")));
        solid.position = tidy(fluid.pose().to_world(shape_around(fluid.points, spacing, stem, solid.shape)));
    }
    solid.material = material_preset("rubber");
    solid.material.density = phase.material.density;
    solid.temperature = fluid.temperature;
    solid.velocity = fluid.velocity;
    solid.angular_velocity = fluid.angular_velocity;
    const JsonNode keys = method_keys(phase.node, "elasticityMethod", phase.node.whole("elasticityMethod", 0),
                                      {"Becker et al. 2009", "Peer et al. 2018", "Kugelstadt et al. 2021"});
    if (keys.has("fixedBoxMin")) solid.pins = {keys.vector("fixedBoxMin"), keys.vector("fixedBoxMax")};
    const bool is_kugelstadt = phase.node.whole("elasticityMethod", 0) == 3;
    solid.material.youngs_modulus = keys.number("youngsModulus", is_kugelstadt ? 5e6 : 1e5);
    solid.material.poisson_ratio = keys.number("poissonsRatio", 0.3);
    import.note(node, "", "its elasticityMethod makes it a [[solid]] with the same moduli");
}

void add_fluid(PeerImport& import, const JsonNode& node, const Phase& phase, FluidDef fluid) {
    fluid.velocity = node.vector("initialVelocity");
    fluid.angular_velocity = tidy(node.vector("initialAngularVelocity") * (180 / pi));
    if (node.whole("denseMode", 0) != 0)
        import.note(node, "denseMode", "the same volume is filled with a cubic lattice");
    if (phase.elastic) return add_solid(import, node, phase, fluid);
    fluid.name = fmt::format("fluid{}", import.scene.fluids.size() + 1);
    fluid.material = phase.material;
    import.scene.fluids.push_back(std::move(fluid));
}

/// The peer's first particle is a whole spacing inside its block, and ours half a spacing inside our box.
void import_block(PeerImport& import, const JsonNode& node, const Phase& phase) {
    const auto spacing = static_cast<float>(import.scene.simulation.spacing);
    const Vec4 scale = node.vector("scale", {1, 1, 1});
    const Vec4 low = scale * node.vector("start") + node.vector("translation");
    const Vec4 sides = scale * (node.vector("end") - node.vector("start"));
    FluidDef fluid;
    for (int axis = 0; axis < 3; ++axis) fluid.shape.size.set(axis, spacing * (std::round(sides[axis] / spacing) - 1));
    // In 2D the peer puts one layer at z = 0, whatever depth the block has.
    const bool is_planar = import.scene.simulation.dimensions == 2;
    if (is_planar) fluid.shape.size.set(2, 2 * spacing);
    if (min3(fluid.shape.size) < 1.5F * spacing) {
        return import.note(node, "", "is under two particles thick and is left out, as SPlisHSPlasH leaves it out");
    }
    fluid.position = tidy(low + 0.5F * (fluid.shape.size + xyz(splat(spacing))));
    if (is_planar) fluid.position.set(2, 0);
    fluid.shape.size = tidy(fluid.shape.size);
    add_fluid(import, node, phase, std::move(fluid));
}

/// A particle of the peer has four fifths of our volume, so its packings can be too dense for us, and would burst.
bool thin_to_lattice(std::vector<Vec4>& points, float spacing) {
    Bounds bounds;
    for (const Vec4 point : points) bounds.include(point);
    std::set<std::array<float, 3>> nodes;
    for (const Vec4 point : points) {
        const Vec4 at = (point - bounds.low) / spacing;
        nodes.insert({std::floor(at.x + 0.25F), std::floor(at.y + 0.25F), std::floor(at.z + 0.25F)});
    }
    if (nodes.size() == points.size()) return false;
    points.clear();
    for (const auto& [x, y, z] : nodes) points.push_back(bounds.low + spacing * Vec4(x, y, z));
    return true;
}

void place_points(PeerImport& import, const JsonNode& node, const std::string& path, FluidDef& fluid) {
    BgeoPoints file = parse_bgeo(read_file(path), path);
    if (file.positions.empty()) node.fail("particleFile", "holds no points; name another file");
    const float scale = node.vector("scale", {1, 1, 1}).x;
    for (Vec4& point : file.positions) point *= scale;
    const std::size_t count = file.positions.size();
    if (thin_to_lattice(file.positions, static_cast<float>(import.scene.simulation.spacing))) {
        import.note(node, "particleFile",
                    fmt::format("its {} points are closer than the spacing; {} on a lattice take their place", count,
                                file.positions.size()));
    }
    std::erase(file.attributes, "id");
    for (const std::string& name : file.attributes) {
        import.note(node, "particleFile", fmt::format("its attribute {} is not used", in_quotes(name)));
    }
    Vec4 centroid;
    for (const Vec4 point : file.positions) centroid += point / static_cast<float>(file.positions.size());
    for (const Vec4 point : file.positions) fluid.points.push_back(tidy(point - centroid));
    const Mat3 rotation = peer_rotation(node);
    fluid.position = tidy(node.vector("translation") + rotation * centroid);
    fluid.rotation = tidy_degrees(rotation);
}

void import_model(PeerImport& import, const JsonNode& node, const Phase& phase) {
    if (!node.has("particleFile")) return import.note(node, "", "has no particleFile and is left out");
    if (node.flag("invert", false))
        node.fail("invert", "fluid outside a mesh is not supported; use a block and a body");
    const std::string path = import.file_of(node, "particleFile");
    FluidDef fluid;
    if (extension_of(path) == ".bgeo" || extension_of(path) == ".gz") {
        place_points(import, node, path, fluid);
    } else {
        import.place_mesh(node, "particleFile", fluid.shape, fluid);
    }
    add_fluid(import, node, phase, std::move(fluid));
}

void import_emitter(PeerImport& import, const JsonNode& node, Phase& phase) {
    if (phase.elastic) node.fail("id", "its material is elastic, which cannot be poured; remove the elasticityMethod");
    phase.emits = true;
    const double spacing = import.scene.simulation.spacing;
    EmitterDef& emitter = import.scene.emitters.emplace_back();
    emitter.name = fmt::format("emitter{}", import.scene.emitters.size());
    emitter.material = phase.material;
    const double width = std::floor(node.number("width", 5)) * spacing;
    if (node.whole("type", 0) == 1) {
        emitter.radius = tidy(width / 2);
    } else {
        emitter.nozzle = Nozzle::rectangle;
        emitter.width = tidy(width);
        emitter.height = tidy(std::floor(node.number("height", 5)) * spacing);
    }
    // Ours pours along -y with its width along x; the peer's along +x with its width along z.
    const Mat3 ours_to_peers{{0, 0, 1}, {-1, 0, 0}, {0, -1, 0}};
    emitter.rotation = tidy_degrees(peer_rotation(node, {0, 0, 1}) * ours_to_peers);
    if (import.scene.simulation.dimensions == 2) {
        // The peer's height lies in the plane, and of our sides the width does.
        emitter.width = emitter.height;
        emitter.direction = tidy(peer_rotation(node, {0, 0, 1}).x);
        emitter.rotation = {};
    }
    emitter.position = tidy(node.vector("translation"));
    emitter.speed = node.number("velocity", 1);
    emitter.start = std::clamp(node.number("emitStartTime", 0), 0.0, 1e9);
    emitter.stop = std::clamp(node.number("emitEndTime", 1e9), 0.0, 1e9);
}

void import_budget(PeerImport& import, const Phases& phases) {
    constexpr double most_emitted = 2e6;
    double emitted = 0;
    for (const auto& [id, phase] : phases.by_id) {
        if (!phase.emits) continue;
        emitted += std::max(phase.node.number("maxEmitterParticles", 10000), 0.0);
        if (emitted > most_emitted) import.note(phase.node, "maxEmitterParticles", "is held to 2 million");
        if (!phase.node.flag("emitterReuseParticles", false)) continue;
        const Vec4 low = phase.node.vector("emitterBoxMin", {-1, -1, -1});
        const Vec4 high = phase.node.vector("emitterBoxMax", {1, 1, 1});
        DrainDef& drain = import.scene.drains.emplace_back();
        drain.name = fmt::format("reuse{}", import.scene.drains.size());
        drain.position = tidy(0.5F * (low + high));
        drain.size = tidy(abs(high - low));
        drain.outside = true;
        import.note(phase.node, "emitterReuseParticles", "becomes a drain that removes all fluid outside the box");
    }
    if (import.scene.emitters.empty()) return;
    const double total = estimated_particles(import.scene) + std::min(emitted, most_emitted);
    import.scene.simulation.max_particles = static_cast<int>(std::clamp(std::round(total), 1.0, 2e9));
}

}  // namespace

void import_fluids(PeerImport& import) {
    Phases phases(import);
    for (const JsonNode& node : import.root.objects("FluidBlocks")) import_block(import, node, phases.of(node));
    for (const JsonNode& node : import.root.objects("FluidModels")) import_model(import, node, phases.of(node));
    for (const JsonNode& node : import.root.objects("Emitters")) import_emitter(import, node, phases.of(node));
    import_budget(import, phases);
    if (import.scene.fluids.empty() && import.scene.emitters.empty() && import.scene.solids.empty()) {
        import.note(import.root, "FluidBlocks", "the scene has no fluid");
    }
}

}  // namespace wavetank

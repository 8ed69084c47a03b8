#include "sim/io/splishsplash/import.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "sim/core/words.hpp"
#include "sim/io/splishsplash/importer.hpp"
#include "sim/system/files.hpp"
#include "sim/system/text.hpp"

namespace wavetank {
namespace {

void import_solver(PeerImport& import, const JsonNode& config) {
    SimulationDef& s = import.scene.simulation;
    constexpr std::array<const char*, 7> names{"WCSPH", "PCISPH", "PBF", "IISPH", "DFSPH", "Projective Fluids",
                                               "ICSPH"};
    const int method = config.whole("simulationMethod", 4);
    if (method < 0 || method > 6) config.fail("simulationMethod", "is no known solver; give 0 to 6");
    s.solver = method == 1   ? SolverKind::pcisph
               : method == 2 ? SolverKind::pbf
               : method == 3 ? SolverKind::iisph
                             : SolverKind::dfsph;
    if (method < 1 || method > 4) {
        import.note(config, "simulationMethod", fmt::format("wavetank has no {}; dfsph stands in", names[method]));
        return;
    }
    const JsonNode own = config.object(names[method]);
    const JsonNode& solver = own.exists() ? own : config;
    s.tolerance = tidy(solver.number("maxError", 0.01) / 100);
    s.max_iterations = solver.whole("maxIterations", 100);
}

void import_steps(PeerImport& import, const JsonNode& config) {
    SimulationDef& s = import.scene.simulation;
    const int method = config.whole("cflMethod", 1);
    s.cfl = tidy(0.4 * config.number("cflFactor", 0.5));
    s.max_dt = tidy(config.number("cflMaxTimeStepSize", 0.005));
    if (method == 0) s.fixed_dt = tidy(config.number("timeStepSize", 0.001));
    if (method == 2) import.note(config, "cflMethod", "the step follows the CFL condition, but not the iterations");
    if (const double stop = config.number("stopAt", -1); stop > 0) s.duration = stop;
}

void import_configuration(PeerImport& import) {
    const JsonNode config = import.root.object("Configuration");
    SimulationDef& s = import.scene.simulation;
    if (config.flag("sim2D", false)) {
        s.dimensions = 2;
        s.plane = 0;
    }
    s.spacing = tidy(2 * config.number("particleRadius", 0.025));
    if (!(s.spacing >= 1e-6 && s.spacing <= 1e4)) config.fail("particleRadius", "is out of range; give 5e-7 to 5000 m");
    s.gravity = tidy(config.vector("gravitation", s.gravity));
    const int walls = config.whole("boundaryHandlingMethod", 2);
    if (walls < 0 || walls > 2) config.fail("boundaryHandlingMethod", "is no known method; give 0, 1 or 2");
    s.boundary = walls == 0   ? BoundaryKind::mirrored
                 : walls == 1 ? BoundaryKind::density_map
                              : BoundaryKind::volume_map;
    import_solver(import, config);
    import_steps(import, config);
    if (config.has("cameraPosition") || config.has("cameraLookat")) {
        import.scene.camera.position = tidy(config.vector("cameraPosition", {0, 3, 8}));
        import.scene.camera.target = tidy(config.vector("cameraLookat"));
    }
    if (!config.text("scriptFile", "").empty()) {
        import.note(config, "scriptFile",
                    "scripts are not run; [[event]] and scripted bodies can do much of their work");
    }
}

}  // namespace

double tidy(double value) {
    return parse_number(fmt::format("{:.6g}", value)).value_or(value);
}

Vec4 tidy(Vec4 vector) {
    Vec4 result;
    for (int axis = 0; axis < 3; ++axis) {
        if (std::abs(vector[axis]) > 1e-6F * max3(abs(vector)))
            result.set(axis, static_cast<float>(tidy(vector[axis])));
    }
    return result;
}

Vec4 tidy_degrees(const Mat3& m) {
    // The matrix is Rz Ry Rx. With x along z, the turns about x and z are one.
    const float level = std::hypot(m.x.x, m.x.y);
    const bool locked = level < 1e-4F;
    const Vec4 angles(locked ? std::atan2(-m.z.y, m.y.y) : std::atan2(m.y.z, m.z.z), std::atan2(-m.x.z, level),
                      locked ? 0 : std::atan2(m.x.y, m.x.x));
    Vec4 degrees;
    for (int axis = 0; axis < 3; ++axis) degrees.set(axis, std::round(angles[axis] * 180 / pi * 1000) / 1000 + 0.0F);
    return degrees;
}

Mat3 peer_rotation(const JsonNode& node, Vec4 default_axis) {
    const auto angle = static_cast<float>(std::fmod(node.number("rotationAngle", 0), 2.0 * pi));
    const Vec4 axis = normalized(node.vector("rotationAxis", default_axis));
    return rotation_by(angle * axis);
}

std::string PeerImport::file_of(const JsonNode& node, const std::string& key) const {
    std::string path = resolve_path(scene.folder, node.text(key, ""));
    if (is_file(path)) return path;
    node.fail(key, fmt::format("there is no file {}; paths start from the scene file's folder", in_quotes(path)));
}

Scene import_splishsplash(std::string_view json, const std::string& path, std::vector<std::string>& notes) {
    PeerImport import{JsonNode::parse(json, path), notes};
    const JsonNode& root = import.root;
    if (!root.has("Configuration") && !root.has("FluidBlocks") && !root.has("RigidBodies") &&
        !root.has("FluidModels")) {
        root.fail("Configuration", "is missing, so this is no SPlisHSPlasH scene; wavetank's own scenes are TOML");
    }
    import.scene.title = decode_text(stem_of(path), path);
    import.scene.folder = folder_of(path);
    import_configuration(import);
    import_fluids(import);
    import_bodies(import);
    if (!root.objects("AnimationFields").empty()) {
        import.note(root, "AnimationFields", "wavetank has none, so the fluid is not driven by them");
    }
    root.skip("AnimationFields");
    for (std::string& line : root.unread()) notes.push_back(std::move(line));
    return std::move(import.scene);
}

}  // namespace wavetank

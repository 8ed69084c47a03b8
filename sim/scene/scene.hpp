// Everything a scene file says.
#pragma once

#include <string>
#include <vector>

#include "sim/scene/body_def.hpp"
#include "sim/scene/film_def.hpp"
#include "sim/scene/flat_def.hpp"
#include "sim/scene/fluid_def.hpp"
#include "sim/scene/lesson_def.hpp"
#include "sim/scene/look_def.hpp"
#include "sim/scene/parameter.hpp"
#include "sim/scene/simulation_def.hpp"
#include "sim/scene/solid_def.hpp"

namespace wavetank {

enum class ProbeKind : int {
    height,
    pressure,
    velocity,
    temperature,
    force,
    torque,
    pose,
    rotation,
    submerged,
    density,
    flow,
    volume,
    ruler
};

struct ProbeDef {
    std::string name;
    ProbeKind kind = ProbeKind::height;
    Vec4 position;
    std::string body;        ///< with a position, that position is in this body's frame and rides along
    double average = 0;      ///< a reading is the mean over this many seconds
    std::optional<Vec4> to;  ///< the far end of a ruler, or of a row of `points` probes
    int points = 16;
    Vec4 size{0.1F, 0.1F, 0.1F};  ///< of the box of `volume`, or the plane of `flow`, which lies across its least side

    /// The other kinds measure at a position.
    bool takes_body() const { return kind >= ProbeKind::force && kind <= ProbeKind::submerged; }
    bool operator==(const ProbeDef&) const = default;
};

struct EventDef {
    double at = 0;
    std::string set;
    Value value;

    bool operator==(const EventDef&) const = default;
};

/// [hand]: the mouse tools. They are parameters like any other, so that events, undo and replay cover them.
struct HandDef {
    std::string holds;  ///< a body, solid or cloth; empty holds nothing
    Vec4 anchor;        ///< the point held, in that thing's own frame (at rest, for a solid)
    Vec4 target;        ///< where the spring pulls it
    Vec4 position;      ///< of the torch and the spoon
    double radius = 0.08;
    double power = 0;  ///< of the torch, in watts; negative cools
    bool stirs = false;
    Vec4 velocity;      ///< of the spoon
    std::string keeps;  ///< paths that the user has set and events leave alone, separated by semicolons
    bool dyes = false;  ///< the brush, which is where the spoon is, colours the fluid
    Vec4 dye{0.90F, 0.20F, 0.25F};

    bool operator==(const HandDef&) const = default;
};

struct Scene {
    std::string title;
    std::string folder;  ///< what relative paths start from; not a key
    SimulationDef simulation;
    FoamDef foam;
    std::vector<FluidDef> fluids;
    std::vector<BodyDef> bodies;
    std::vector<JointDef> joints;
    std::vector<EmitterDef> emitters;
    std::vector<DrainDef> drains;
    std::vector<SolidDef> solids;
    std::vector<ClothDef> cloths;
    std::vector<HeaterDef> heaters;
    std::vector<ProbeDef> probes;
    std::vector<EventDef> events;
    HandDef hand;
    CameraDef camera;
    RenderDef render;
    LessonDef lesson;
    std::vector<PlotDef> plots;
    Vec4 origin;  ///< of the scene's coordinates in those of the output files
    FilmDef film;
    std::vector<WavemakerDef> wavemakers;
    std::vector<AbsorberDef> absorbers;
    std::vector<DyeDef> dyes;
    FlatDef flat;

    bool operator==(const Scene&) const = default;
};

}  // namespace wavetank

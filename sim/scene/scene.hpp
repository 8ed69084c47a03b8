// Everything a scene file says.
#pragma once

#include <string>
#include <vector>

#include "sim/scene/body_def.hpp"
#include "sim/scene/fluid_def.hpp"
#include "sim/scene/look_def.hpp"
#include "sim/scene/parameter.hpp"
#include "sim/scene/simulation_def.hpp"
#include "sim/scene/solid_def.hpp"

namespace wavetank {

enum class ProbeKind : int { height, pressure, velocity, temperature, force, torque, pose };

/// force, torque and pose take a body; the others a position.
struct ProbeDef {
    std::string name;
    ProbeKind kind = ProbeKind::height;
    Vec4 position;
    std::string body;  ///< with a position, that position is in this body's frame and rides along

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
    Vec4 velocity;  ///< of the spoon

    bool operator==(const HandDef&) const = default;
};

/// A button of a lesson, [[lesson.try]]: it applies `set`, a list of PATH=VALUE separated by semicolons.
struct TrialDef {
    std::string label;
    std::string set;
    bool restart = false;

    bool operator==(const TrialDef&) const = default;
};

struct LessonDef {
    std::string text;
    std::string source;      ///< paper and figure
    double max_spacing = 0;  ///< the lesson is lost on a coarser scene; 0 is the scene's own spacing
    bool leaks = false;      ///< the scene shows a leak on purpose
    std::vector<TrialDef> trials;

    bool operator==(const LessonDef&) const = default;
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

    bool operator==(const Scene&) const = default;
};

}  // namespace wavetank

// [[body]] and [[joint]].
#pragma once

#include <optional>
#include <vector>

#include "sim/scene/shape_def.hpp"

namespace wavetank {

enum class Motion : int { fixed, dynamic, scripted };  // `fixed` is "static" in files
enum class BodyFinish : int { automatic, paint, metal, wood, stone };

/// Offsets from the body's `position` and `rotation` at one time.
struct Keyframe {
    double time = 0;
    Vec4 position;
    Vec4 rotation;

    bool operator==(const Keyframe&) const = default;
};

struct BodyDef : Placed {
    ShapeDef shape;
    bool container = false;
    Motion motion = Motion::fixed;
    double density = 500;
    std::optional<double> friction;  ///< against fluid; unset follows simulation.friction
    bool no_slip = true;             ///< liquid sticks to the wall through its viscosity
    double adhesion = 0;             ///< 0 is not wetted, 1 is wetted fully
    double contact_friction = 0.4;   ///< against other bodies and solids
    double restitution = 0.1;
    std::optional<double> temperature;  ///< unset exchanges no heat
    Vec4 color{0.80F, 0.55F, 0.30F};
    std::optional<double> opacity;  ///< unset is see-through for a container and opaque otherwise

    Vec4 velocity;          ///< at the start if dynamic, constant if scripted
    Vec4 angular_velocity;  ///< likewise, in degrees per second
    // A scripted body adds up the constant motion, a sinusoid, and keyframes or a table.
    Vec4 amplitude;
    Vec4 angular_amplitude;
    double period = 1;
    double phase = 0;
    Vec4 pivot;  ///< scripted rotation turns about this offset from `position`
    std::vector<Keyframe> keyframes;
    std::string table;  ///< a CSV file of keyframes
    bool repeat = false;

    std::string material = "custom";     ///< the preset that last set `density` and `color`
    std::optional<double> mass;          ///< in place of `density`
    std::optional<Vec4> center_of_mass;  ///< from `position`, in the body's own frame; unset is the shape's centroid

    BodyFinish finish = BodyFinish::automatic;  ///< how it is drawn; automatic follows `material`, or the mesh's file
    std::optional<double> roughness;            ///< 0 is polished, 1 is matt; unset follows the finish

    bool operator==(const BodyDef&) const = default;
};

enum class JointKind : int { hinge, slider, ball, fixed };
enum class Motor : int { off, velocity, position };

/// Angles in degrees for a hinge, lengths for a slider.
struct JointDef {
    std::string name;
    JointKind kind = JointKind::hinge;
    std::string body;
    std::string other;             ///< empty is the world
    std::optional<Vec4> position;  ///< in the world at the start; unset is the body's position
    Vec4 axis{0, 0, 1};
    std::optional<double> lower;
    std::optional<double> upper;
    Motor motor = Motor::off;
    double target = 0;
    double max_force = 1e6;  ///< N, or N m for a hinge

    bool operator==(const JointDef&) const = default;
};

}  // namespace wavetank

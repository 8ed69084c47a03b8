// The names under which a state holds what bodies, joints and contacts carry from step to step.
#pragma once

#include "sim/compute/records.hpp"
#include "sim/rigid/solver.hpp"

namespace wavetank::rigid {

inline void add_frame(Members& members, const std::string& name, const Frame& frame) {
    members.add_numbers(name + ".origin", &frame.origin.x(), 3);
    members.add_numbers(name + ".rotation", &frame.rotation.x(), 4);
}

inline void add_twist(Members& members, const std::string& name, const Twist& twist) {
    members.add_numbers(name + ".linear", &twist.linear.x(), 3);
    members.add_numbers(name + ".angular", &twist.angular.x(), 3);
}

inline void movement_members(Members& members, const Movement& movement) {
    add_frame(members, "frame", movement.frame);
    add_twist(members, "velocity", movement.velocity);
    add_twist(members, "fluid_force", movement.fluid_force);
}

inline void script_members(Members& members, const ScriptState& script) {
    members.add("since", script.since);
    members.add("phase_shift", script.phase_shift);
    add_frame(members, "travelled", script.travelled);
    add_twist(members, "leftover", script.leftover);
}

inline void joint_members(Members& members, const JointState& joint) {
    add_frame(members, "in_a", joint.in_a);
    add_frame(members, "in_b", joint.in_b);
    members.add("travel", joint.travel);
}

inline void contact_members(Members& members, const ContactLoad& load) {
    members.add("a", load.a);
    members.add("b", load.b);
    members.add("feature", load.feature);
    members.add("force", load.force);
}

}  // namespace wavetank::rigid

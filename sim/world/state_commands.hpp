// Commands that change the particles and bodies of a running world, and not its scene. Each is a SetParameter whose
// path names no key, so recordings, and programs that visit a Command, carry them like any other:
//
//     particles.FIELD      the rows {spacing}, the ids, and the values of one particle after another
//     body.NAME.impulse    the rows {x, y, z} of the linear and of the angular impulse
#pragma once

#include <string>
#include <vector>

#include "sim/world/world.hpp"

namespace wavetank {

/// Sets the "position", "velocity" or "temperature" of some particles, as of the end of the last step.
Command write_to_particles(const World& world, const std::string& field, std::vector<double> ids,
                           std::vector<double> values);
/// Gives a dynamic body an impulse in N s through its centre of mass, and an angular one in N m s.
Command push_body(const std::string& body, std::vector<double> linear, std::vector<double> angular);

/// Only `World::apply` takes such a command; a scene refuses it.
bool changes_only_the_state(const Command& command);
/// Throws InputError, and changes nothing, if the command is wrong.
void change_state(WorldParts& world, const SetParameter& change);

}  // namespace wavetank

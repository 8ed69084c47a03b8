#pragma once

#include <cmath>

namespace wavetank::rigid {

/// The scales of a scene, from which every margin, stiffness and speed limit follows. They are those of water of its
/// size on Earth, whatever its gravity, so a scene behaves alike at any size.
struct Pace {
    static constexpr double gravity = 9.81;

    double spacing = 0;
    double size = 0;

    /// The fastest that the hand or a servo moves a surface: that of a long wave.
    double top_speed() const { return std::sqrt(gravity * size); }
    /// The angular frequency of their springs. A held body sags by a fiftieth of the scene.
    double frequency() const { return 7 * std::sqrt(gravity / size); }
    /// That of a fall through one spacing.
    double slow_speed() const { return std::sqrt(2 * gravity * spacing); }
};

}  // namespace wavetank::rigid

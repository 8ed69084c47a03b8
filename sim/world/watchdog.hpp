// Tells when a result cannot be trusted, why, and what to do.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/world/setup_warnings.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

/// It only reads the world, so a run is the same with it and without. docs/warnings.md lists what it looks for.
///
///     Watchdog watchdog;
///     watchdog.observe(world);
///     while (...) { world.step(); watchdog.observe(world); for (auto& line : watchdog.take_new()) show(line); }
class Watchdog {
public:
    /// Call it once the world is made, and after each step. If the world has gone back in time, the warnings since
    /// then are forgotten. Another world needs another watchdog.
    void observe(const World& world);

    /// All so far, in the order in which they arose. Each is a line with the cause and a remedy.
    std::vector<std::string> warnings() const;
    /// Those that this call has not yet returned.
    std::vector<std::string> take_new();

    /// So that a resumed run keeps the warnings of its earlier part.
    void save(State& state) const;
    void restore(const State& state);

private:
    struct Raised {
        Warning warning;
        std::int64_t step = 0;
        bool taken = false;
    };

    /// Means over the last steps.
    struct Trends {
        double compression = 0;
        double unconverged = 0;  ///< the share of steps in which the solver gave up
    };

    /// Of a stretch of time in which nothing has fed energy in.
    struct EnergyRecord {
        double least = 0;
        double free = 0;  ///< what could turn into motion at its start
        double time = 0;
        Index particles = 0;
        std::size_t commands = 0;
    };

    /// Since an emitter was last judged.
    struct Flow {
        double due = 0;
        std::int64_t poured_before = 0;
    };

    void raise(const World& world, Warning warning);
    void check_setup(const World& world);
    void check_solver(const World& world);
    void check_leaks(const World& world);
    void check_energy(const World& world);
    void check_emitters(const World& world);
    void check_gaps(const World& world);

    std::vector<Raised> raised_;
    std::optional<std::int64_t> last_step_;
    Trends trends_;
    std::optional<EnergyRecord> energy_;
    std::map<std::string, Flow> flows_;
    std::vector<NarrowGap> gaps_;
    std::vector<BodyDef> checked_walls_;
};

}  // namespace wavetank

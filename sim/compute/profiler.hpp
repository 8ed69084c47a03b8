// Time per stage of a step, and per kernel.
#pragma once

#include <chrono>
#include <cstdint>
#include <string_view>
#include <vector>

#include "sim/compute/kernel.hpp"

namespace wavetank {

struct Timing {
    std::string_view name;
    double seconds = 0;
    std::int64_t calls = 0;
};

/// Totals in order of first appearance.
using Timings = std::vector<Timing>;

/// Adds the time until the end of its scope to `timings`, if there are any.
class ScopedTimer {
public:
    /// With `wait`, the clock stops only when the device has finished.
    ScopedTimer(Timings* timings, std::string_view name, Backend backend, bool wait);
    ScopedTimer(const ScopedTimer&) = delete;
    ScopedTimer& operator=(const ScopedTimer&) = delete;
    ~ScopedTimer();

private:
    Timings* timings_;
    std::string_view name_;
    bool wait_;
    std::chrono::steady_clock::time_point start_;
};

/// While this points somewhere, every kernel run from this thread is waited for and timed under its name.
Timings*& kernel_timings();

template <class Kernel>
std::string_view kernel_name() {
    std::string_view name = __PRETTY_FUNCTION__;
    name = name.substr(name.find("Kernel = ") + 9);
    name = name.substr(0, name.find_first_of(";]<"));
    return name.substr(name.rfind(':') + 1);
}

}  // namespace wavetank

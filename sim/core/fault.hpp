// Deliberate mistakes, with which the validation shows that it can fail.
#pragma once

#include <utility>

namespace wavetank {

enum class Fault : int {
    none,
    kernel_norm,    ///< every sum over particles comes out a fifth too large
    lost_reaction,  ///< bodies never get the fluid's impulses
    wall_offset,    ///< the fluid feels every wall a spacing lower than it is
};

/// Worlds that this thread makes and steps have the fault for as long as this lives.
class ScopedFault {
public:
    explicit ScopedFault(Fault fault) : earlier_(std::exchange(current(), fault)) {}
    ScopedFault(const ScopedFault&) = delete;
    ScopedFault& operator=(const ScopedFault&) = delete;
    ~ScopedFault() { current() = earlier_; }

    static bool is(Fault fault) { return current() == fault; }

private:
    static Fault& current() {
        thread_local Fault fault = Fault::none;
        return fault;
    }

    Fault earlier_;
};

}  // namespace wavetank

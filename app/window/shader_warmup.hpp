// Software OpenGL takes seconds to compile our shaders the first time, and then keeps them on disk. A second process
// gets that done by drawing one small picture, while the window shows a sketch.
#pragma once

#include <future>

#include "sim/world/world.hpp"

namespace wavetank {

class ShaderWarmup {
public:
    /// Starts only if the current context needs it.
    explicit ShaderWarmup(const World& world);

    /// If it fails, the window compiles the shaders itself.
    bool is_running() const {
        return work_.valid() && work_.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
    }

private:
    std::future<void> work_;
};

}  // namespace wavetank

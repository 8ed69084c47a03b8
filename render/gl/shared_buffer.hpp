// An OpenGL buffer that kernels fill.
#pragma once

#include <functional>
#include <optional>

#include "render/gl/objects.hpp"
#include "sim/compute/buffer.hpp"
#include "sim/compute/gl_link.hpp"

namespace wavetank::gl {

class SharedBuffer {
public:
    /// Calls `write` with room for `bytes` in the back end's memory: on CUDA the buffer itself if the driver shares
    /// it, and otherwise a stand-in that is then copied.
    void fill(Backend backend, std::size_t bytes, const std::function<void(void*)>& write);
    bool shared() const { return link_ && link_->shared(); }
    GLuint name() const { return name_.get(); }

private:
    void reserve(Backend backend, std::size_t bytes);

    Name name_{Kind::buffer};
    std::size_t capacity_ = 0;
    std::optional<GlLink> link_;
    Buffer<Vec4> stand_in_{Backend::cpu};
    std::vector<std::byte> on_host_;
};

}  // namespace wavetank::gl

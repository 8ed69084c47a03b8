// Lets CUDA kernels write straight into an OpenGL buffer.
#pragma once

#include <cstdint>
#include <memory>

#include "sim/compute/cuda/runtime.hpp"

namespace wavetank {

/// Make a new link whenever the buffer's storage changes, and drop the old one first.
class GlLink {
public:
    /// The buffer's context must be current. On the CPU, or if the driver refuses, the link is not `shared`, and the
    /// caller copies through the host.
    GlLink(Backend backend, std::uint32_t buffer)
        : resource_(backend == Backend::cuda ? cuda::register_gl_buffer(buffer) : nullptr, cuda::unregister_gl_buffer) {
    }

    bool shared() const { return resource_ != nullptr; }
    /// The buffer as device memory, until `unmap`.
    void* map() { return cuda::map_gl_buffer(resource_.get()); }
    void unmap() { cuda::unmap_gl_buffer(resource_.get()); }

private:
    std::unique_ptr<void, void (*)(void*)> resource_;
};

}  // namespace wavetank

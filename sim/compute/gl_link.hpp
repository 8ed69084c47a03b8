// Lets a device's kernels work straight on an OpenGL buffer.
#pragma once

#include "sim/compute/device.hpp"

namespace wavetank {

/// Make a new link whenever the buffer's storage changes, and drop the old one first.
class GlLink {
public:
    /// The buffer's context must be current. On the CPU, or if the driver refuses, the link is not `shared`, and the
    /// caller copies through the host.
    GlLink(Backend backend, std::uint32_t buffer) : buffer_(device_of(backend).share_gl_buffer(buffer)) {}

    bool shared() const { return buffer_ != nullptr; }
    /// The buffer as device memory, until `unmap`.
    void* map() { return buffer_->map(); }
    void unmap() { buffer_->unmap(); }

private:
    std::unique_ptr<SharedGlBuffer> buffer_;
};

}  // namespace wavetank

#include "render/gl/shared_buffer.hpp"

namespace wavetank::gl {

void SharedBuffer::reserve(Backend backend, std::size_t bytes) {
    if (bytes <= capacity_ && backend == stand_in_.backend()) return;
    link_.reset();
    capacity_ = bytes + bytes / 2;
    glBindBuffer(GL_ARRAY_BUFFER, name());
    glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(capacity_), nullptr, GL_STREAM_DRAW);
    link_.emplace(backend, name());
    stand_in_ = Buffer<Vec4>(backend);
}

void SharedBuffer::fill(Backend backend, std::size_t bytes, const std::function<void(void*)>& write) {
    if (bytes == 0) return;
    reserve(backend, bytes);
    if (GlLink* link = link_ ? &*link_ : nullptr; link != nullptr && link->shared()) {
        void* mapped = link->map();
        try {
            write(mapped);
        } catch (...) {
            link->unmap();
            throw;
        }
        link->unmap();
        return;
    }
    stand_in_.resize(static_cast<Index>(bytes / sizeof(Vec4) + 1));
    write(stand_in_.data());
    const void* source = stand_in_.data();
    if (backend != Backend::cpu) {
        on_host_.resize(bytes);
        memory::download(backend, on_host_.data(), source, bytes);
        source = on_host_.data();
    }
    glBindBuffer(GL_ARRAY_BUFFER, name());
    glBufferSubData(GL_ARRAY_BUFFER, 0, static_cast<GLsizeiptr>(bytes), source);
}

}  // namespace wavetank::gl

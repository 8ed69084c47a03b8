#include "sim/compute/buffer.hpp"
#include "sim/compute/device.hpp"

namespace wavetank::memory {

void* allocate(Backend backend, std::size_t bytes) {
    return device_of(backend).allocate(bytes);
}

void release(Backend backend, void* data) noexcept {
    if (data != nullptr) device_of(backend).release(data);
}

void zero(Backend backend, void* data, std::size_t bytes) {
    if (bytes > 0) device_of(backend).zero(data, bytes);
}

void copy(Backend backend, void* to, const void* from, std::size_t bytes) {
    if (bytes > 0) device_of(backend).copy(to, from, bytes);
}

void upload(Backend backend, void* to, const void* from, std::size_t bytes) {
    if (bytes > 0) device_of(backend).upload(to, from, bytes);
}

void download(Backend backend, void* to, const void* from, std::size_t bytes) {
    if (bytes > 0) device_of(backend).download(to, from, bytes);
}

}  // namespace wavetank::memory

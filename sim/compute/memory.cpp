#include <cstring>
#include <new>

#include "sim/compute/buffer.hpp"
#include "sim/compute/cuda/runtime.hpp"

namespace wavetank::memory {
namespace {

constexpr std::align_val_t cache_line{64};
// Vector loops may read one whole vector past the end.
constexpr std::size_t overhang = 64;

void transfer(Backend backend, void* to, const void* from, std::size_t bytes, cuda::Direction direction) {
    if (bytes == 0) return;
    if (backend == Backend::cuda) return cuda::copy(to, from, bytes, direction);
    std::memcpy(to, from, bytes);
}

}  // namespace

void* allocate(Backend backend, std::size_t bytes) {
    return backend == Backend::cuda ? cuda::allocate(bytes) : ::operator new(bytes + overhang, cache_line);
}

void release(Backend backend, void* data) noexcept {
    if (data == nullptr) return;
    if (backend == Backend::cuda) return cuda::release(data);
    ::operator delete(data, cache_line);
}

void zero(Backend backend, void* data, std::size_t bytes) {
    if (bytes == 0) return;
    if (backend == Backend::cuda) return cuda::zero(data, bytes);
    std::memset(data, 0, bytes);
}

void copy(Backend backend, void* to, const void* from, std::size_t bytes) {
    transfer(backend, to, from, bytes, cuda::Direction::within_device);
}

void upload(Backend backend, void* to, const void* from, std::size_t bytes) {
    transfer(backend, to, from, bytes, cuda::Direction::to_device);
}

void download(Backend backend, void* to, const void* from, std::size_t bytes) {
    transfer(backend, to, from, bytes, cuda::Direction::to_host);
}

}  // namespace wavetank::memory

// A build without nvcc: no device is ever usable, so nothing but the probe is reached.
#include <stdexcept>

#include "sim/compute/cuda/runtime.hpp"

namespace wavetank::cuda {
namespace {

[[noreturn]] void unavailable() {
    throw std::logic_error("this build has no CUDA support");
}

}  // namespace

DeviceReport probe_device() {
    return {false, "this build has no CUDA support"};
}
void* allocate(std::size_t) {
    unavailable();
}
void release(void*) noexcept {}
void zero(void*, std::size_t) {
    unavailable();
}
void copy(void*, const void*, std::size_t, Direction) {
    unavailable();
}
void wait() {
    unavailable();
}
void exclusive_scan(const Index*, Index*, Index) {
    unavailable();
}
void sort_pairs(const Index*, Index*, const Index*, Index*, Index, int) {
    unavailable();
}
void* register_gl_buffer(std::uint32_t) {
    return nullptr;
}
void unregister_gl_buffer(void*) noexcept {}
void* map_gl_buffer(void*) {
    unavailable();
}
void unmap_gl_buffer(void*) {
    unavailable();
}

}  // namespace wavetank::cuda

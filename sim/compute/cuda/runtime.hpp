// The CUDA runtime as the rest of compute/ sees it. runtime.cu implements it; absent.cpp stands in without nvcc.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "sim/compute/kernel.hpp"

namespace wavetank::cuda {

enum class Direction { to_device, to_host, within_device };

struct DeviceReport {
    bool usable = false;
    std::string text;  ///< the device, or why there is none
};

DeviceReport probe_device();
void* allocate(std::size_t bytes);
void release(void* data) noexcept;
void zero(void* data, std::size_t bytes);
void copy(void* to, const void* from, std::size_t bytes, Direction direction);
void wait();
/// Throws if the last launch failed.
void check_launch();
/// Device memory that is valid until the next call.
void* scratch(std::size_t bytes);
void exclusive_scan(const Index* values, Index* sums, Index count);
void sort_pairs(const Index* keys, Index* sorted_keys, const Index* values, Index* sorted_values, Index count,
                int bits);

/// Returns null if the driver will not share this OpenGL buffer.
void* register_gl_buffer(std::uint32_t name);
void unregister_gl_buffer(void* resource) noexcept;
void* map_gl_buffer(void* resource);
void unmap_gl_buffer(void* resource);

}  // namespace wavetank::cuda

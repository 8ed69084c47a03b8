#include <cuda_runtime.h>

#include <cub/device/device_radix_sort.cuh>
#include <cub/device/device_scan.cuh>
#include <stdexcept>

#include "sim/compute/cuda/runtime.hpp"

// Declared here because cuda_gl_interop.h would make the simulation library depend on OpenGL's headers.
extern "C" cudaError_t CUDARTAPI cudaGraphicsGLRegisterBuffer(cudaGraphicsResource**, unsigned, unsigned);

namespace wavetank::cuda {
namespace {

void check(cudaError_t status, const char* doing) {
    if (status == cudaSuccess) return;
    cudaGetLastError();
    throw std::runtime_error(std::string("CUDA failed while ") + doing + ": " + cudaGetErrorString(status) +
                             "; --backend cpu runs without the GPU");
}

__global__ void do_nothing() {}

}  // namespace

DeviceReport probe_device() {
    int count = 0;
    cudaDeviceProp device{};
    cudaError_t status = cudaGetDeviceCount(&count);
    if (status == cudaErrorInsufficientDriver) return {false, "no NVIDIA driver, or one older than this build needs"};
    if (status == cudaSuccess) status = count > 0 ? cudaGetDeviceProperties(&device, 0) : cudaErrorNoDevice;
    if (status != cudaSuccess) return {false, cudaGetErrorString(status)};

    const std::string name = std::string(device.name) + " (compute capability " + std::to_string(device.major) + "." +
                             std::to_string(device.minor) + ", " + std::to_string(device.totalGlobalMem >> 20) + " MB)";
    // Only a launch shows whether this build holds code that the card can run.
    do_nothing<<<1, 1>>>();
    status = cudaGetLastError();
    if (status == cudaSuccess) status = cudaDeviceSynchronize();
    if (status != cudaSuccess) return {false, name + " cannot run this build: " + cudaGetErrorString(status)};
    return {true, name};
}

void* allocate(std::size_t bytes) {
    void* data = nullptr;
    const cudaError_t status = cudaMalloc(&data, bytes);
    if (status == cudaErrorMemoryAllocation) {
        cudaGetLastError();
        throw std::runtime_error("the GPU is out of memory (" + std::to_string((bytes >> 20) + 1) +
                                 " MB more were needed); use a larger spacing or --backend cpu");
    }
    check(status, "allocating memory");
    return data;
}

void release(void* data) noexcept {
    cudaFree(data);
}

void zero(void* data, std::size_t bytes) {
    check(cudaMemsetAsync(data, 0, bytes), "clearing memory");
}

void copy(void* to, const void* from, std::size_t bytes, Direction direction) {
    if (direction == Direction::to_host) return check(cudaMemcpy(to, from, bytes, cudaMemcpyDeviceToHost), "reading");
    // The runtime stages pageable host memory before it returns, so the source may die at once.
    const auto kind = direction == Direction::to_device ? cudaMemcpyHostToDevice : cudaMemcpyDeviceToDevice;
    check(cudaMemcpyAsync(to, from, bytes, kind), "copying");
}

void wait() {
    check(cudaDeviceSynchronize(), "running kernels");
}

void check_launch() {
    check(cudaGetLastError(), "launching a kernel");
}

void* scratch(std::size_t bytes) {
    thread_local void* data = nullptr;
    thread_local std::size_t capacity = 0;
    if (bytes > capacity) {
        const std::size_t wanted = bytes + bytes / 4;
        void* grown = allocate(wanted);
        release(data);
        data = grown;
        capacity = wanted;
    }
    return data;
}

void exclusive_scan(const Index* values, Index* sums, Index count) {
    std::size_t bytes = 0;
    check(cub::DeviceScan::ExclusiveSum(nullptr, bytes, values, sums, count), "sizing a scan");
    check(cub::DeviceScan::ExclusiveSum(scratch(bytes), bytes, values, sums, count), "scanning");
}

void sort_pairs(const Index* keys, Index* sorted_keys, const Index* values, Index* sorted_values, Index count,
                int bits) {
    std::size_t bytes = 0;
    const auto sort = [&](void* storage) {
        return cub::DeviceRadixSort::SortPairs(storage, bytes, reinterpret_cast<const unsigned*>(keys),
                                               reinterpret_cast<unsigned*>(sorted_keys), values, sorted_values, count,
                                               0, bits);
    };
    check(sort(nullptr), "sizing a sort");
    check(sort(scratch(bytes)), "sorting");
}

void* register_gl_buffer(std::uint32_t name) {
    cudaGraphicsResource* resource = nullptr;
    if (cudaGraphicsGLRegisterBuffer(&resource, name, cudaGraphicsRegisterFlagsWriteDiscard) == cudaSuccess) {
        return resource;
    }
    cudaGetLastError();
    return nullptr;
}

void unregister_gl_buffer(void* resource) noexcept {
    cudaGraphicsUnregisterResource(static_cast<cudaGraphicsResource*>(resource));
}

void* map_gl_buffer(void* resource) {
    auto* handle = static_cast<cudaGraphicsResource*>(resource);
    void* data = nullptr;
    std::size_t bytes = 0;
    check(cudaGraphicsMapResources(1, &handle), "mapping an OpenGL buffer");
    check(cudaGraphicsResourceGetMappedPointer(&data, &bytes, handle), "mapping an OpenGL buffer");
    return data;
}

void unmap_gl_buffer(void* resource) {
    auto* handle = static_cast<cudaGraphicsResource*>(resource);
    check(cudaGraphicsUnmapResources(1, &handle), "unmapping an OpenGL buffer");
}

}  // namespace wavetank::cuda

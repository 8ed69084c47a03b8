#include <cuda_runtime.h>

#include <bit>
#include <cstring>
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

__global__ void count_keys(View<const Index> keys, View<Index> counts, Index* identity) {
    const auto i = static_cast<Index>(blockIdx.x * blockDim.x + threadIdx.x);
    if (i >= keys.size) return;
    atomicAdd(&counts[keys[i]], 1);
    identity[i] = i;
}

/// Pinned host memory that uploads pass through. CUDA does not promise that an asynchronous copy has read a pageable
/// source when it returns, and a blocking copy would wait for all kernels. So the source is copied here, where it stays
/// until the thread next waits for the device anyway, as it does in every step.
class Staging {
public:
    /// A step uploads its bodies and its new particles, which is far less.
    static constexpr std::size_t capacity = std::size_t{4} << 20;

    Staging() {
        if (cudaMallocHost(&data_, capacity) == cudaSuccess) return;
        cudaGetLastError();
        data_ = nullptr;
    }
    Staging(const Staging&) = delete;
    Staging& operator=(const Staging&) = delete;
    ~Staging() {
        if (data_ == nullptr) return;
        cudaDeviceSynchronize();
        cudaFreeHost(data_);
    }

    /// A copy of the source, or null if there is no room for one.
    const void* hold(const void* source, std::size_t bytes) {
        if (data_ == nullptr || bytes > capacity - used_) return nullptr;
        void* copy = std::memcpy(static_cast<char*>(data_) + used_, source, bytes);
        used_ += bytes;
        return copy;
    }
    /// Once the device has done all that this thread gave it.
    void clear() { used_ = 0; }

private:
    void* data_ = nullptr;
    std::size_t used_ = 0;
};

Staging& staging() {
    thread_local Staging own;
    return own;
}

class CudaGlBuffer final : public SharedGlBuffer {
public:
    explicit CudaGlBuffer(cudaGraphicsResource* resource) : resource_(resource) {}
    ~CudaGlBuffer() override { cudaGraphicsUnregisterResource(resource_); }

    void* map() override {
        void* data = nullptr;
        std::size_t bytes = 0;
        check(cudaGraphicsMapResources(1, &resource_), "mapping an OpenGL buffer");
        check(cudaGraphicsResourceGetMappedPointer(&data, &bytes, resource_), "mapping an OpenGL buffer");
        return data;
    }
    void unmap() override { check(cudaGraphicsUnmapResources(1, &resource_), "unmapping an OpenGL buffer"); }

private:
    cudaGraphicsResource* resource_;
};

/// All work goes to the default stream, and so runs in order.
class CudaDevice final : public Device {
public:
    void* allocate(std::size_t bytes) const override {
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
    void release(void* data) const noexcept override { cudaFree(data); }
    void zero(void* data, std::size_t bytes) const override {
        check(cudaMemsetAsync(data, 0, bytes), "clearing memory");
    }
    void copy(void* to, const void* from, std::size_t bytes) const override {
        check(cudaMemcpyAsync(to, from, bytes, cudaMemcpyDeviceToDevice), "copying");
    }

    void upload(void* to, const void* from_host, std::size_t bytes) const override {
        if (const void* held = staging().hold(from_host, bytes)) {
            return check(cudaMemcpyAsync(to, held, bytes, cudaMemcpyHostToDevice), "copying");
        }
        check(cudaMemcpy(to, from_host, bytes, cudaMemcpyHostToDevice), "copying");
    }
    void download(void* to_host, const void* from, std::size_t bytes) const override {
        check(cudaMemcpy(to_host, from, bytes, cudaMemcpyDeviceToHost), "reading");
        staging().clear();
    }

    void check_launch() const override { check(cudaGetLastError(), "launching a kernel"); }
    void wait() const override {
        check(cudaDeviceSynchronize(), "running kernels");
        staging().clear();
    }

    void exclusive_scan(View<const Index> values, View<Index> sums) const override {
        std::size_t bytes = 0;
        check(cub::DeviceScan::ExclusiveSum(nullptr, bytes, values.data, sums.data, values.size), "sizing a scan");
        check(cub::DeviceScan::ExclusiveSum(scratch(bytes), bytes, values.data, sums.data, values.size), "scanning");
    }

    /// Scattering with atomics would not be stable, so the order comes from a radix sort.
    void bucket_sort(View<const Index> keys, View<Index> order, View<Index> starts) const override {
        const int bits = static_cast<int>(std::bit_width(static_cast<unsigned>(starts.size - 1)));
        Index* identity = nullptr;
        unsigned* sorted_keys = nullptr;
        std::size_t cub_bytes = 0;
        const auto sort = [&](void* storage) {
            return cub::DeviceRadixSort::SortPairs(storage, cub_bytes, reinterpret_cast<const unsigned*>(keys.data),
                                                   sorted_keys, identity, order.data, keys.size, 0, bits);
        };
        check(sort(nullptr), "sizing a sort");
        constexpr std::size_t alignment = 256;
        const std::size_t array_bytes = (sizeof(Index) * keys.size + alignment - 1) / alignment * alignment;
        auto* memory = static_cast<char*>(scratch(2 * array_bytes + cub_bytes));
        identity = reinterpret_cast<Index*>(memory);
        sorted_keys = reinterpret_cast<unsigned*>(memory + array_bytes);

        constexpr int threads = 128;
        count_keys<<<(keys.size + threads - 1) / threads, threads>>>(keys, starts, identity);
        check_launch();
        check(sort(memory + 2 * array_bytes), "sorting");
        exclusive_scan(starts, starts);
    }

    /// Not `WriteDiscard`, which forbids reading: the surface's kernels read the particles from such a buffer.
    std::unique_ptr<SharedGlBuffer> share_gl_buffer(std::uint32_t name) const override {
        cudaGraphicsResource* resource = nullptr;
        if (cudaGraphicsGLRegisterBuffer(&resource, name, cudaGraphicsRegisterFlagsNone) == cudaSuccess) {
            return std::make_unique<CudaGlBuffer>(resource);
        }
        cudaGetLastError();
        return nullptr;
    }
};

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

const Device& device() {
    static constexpr CudaDevice only;
    return only;
}

void* scratch(std::size_t bytes) {
    thread_local void* data = nullptr;
    thread_local std::size_t capacity = 0;
    if (bytes > capacity) {
        const std::size_t wanted = bytes + bytes / 4;
        void* grown = device().allocate(wanted);
        device().release(data);
        data = grown;
        capacity = wanted;
    }
    return data;
}

}  // namespace wavetank::cuda

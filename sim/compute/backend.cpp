#include "sim/compute/backend.hpp"

#include <fmt/core.h>
#include <hwy/targets.h>

#include "sim/compute/cpu/cpu_device.hpp"
#include "sim/compute/cpu/threads.hpp"
#include "sim/compute/cuda/runtime.hpp"
#include "sim/core/error.hpp"

namespace wavetank {
namespace {

const cuda::DeviceReport& device_report() {
    static const cuda::DeviceReport report = cuda::probe_device();
    return report;
}

int widest_vector() {
    const auto targets = hwy::SupportedTargets();
    return (targets & HWY_AVX3) != 0 ? 512 : (targets & HWY_AVX2) != 0 ? 256 : 128;
}

int& current_width() {
    static int width = widest_vector();
    return width;
}

}  // namespace

BackendChoice choose_backend(std::string_view request) {
    if (request != "auto" && request != "cuda" && request != "cpu") {
        throw InputError(fmt::format("unknown back end \"{}\"; use auto, cuda or cpu", request));
    }
    if (request != "cpu" && cuda_usable()) return {Backend::cuda, "running on CUDA: " + describe_cuda()};
    if (request == "cuda") {
        throw InputError(fmt::format("CUDA is not available: {}; use --backend cpu or auto", describe_cuda()));
    }
    std::string message = fmt::format("running on the CPU ({} threads, {})", thread_count(), describe_vectors());
    if (request == "auto") message += "; CUDA is not available: " + describe_cuda();
    return {Backend::cpu, message};
}

const char* name_of(Backend backend) {
    return backend == Backend::cuda ? "cuda" : "cpu";
}

bool cuda_usable() {
    return device_report().usable;
}

std::string describe_cuda() {
    return device_report().text;
}

const Device& device_of(Backend backend) {
    return backend == Backend::cuda ? cuda::device() : cpu::device();
}

void wait_for(Backend backend) {
    device_of(backend).wait();
}

void limit_vector_width(int bits) {
    if (bits != 128 && bits != 256 && bits != 512) {
        throw InputError(fmt::format("a vector width of {} bits is not offered; use 128, 256 or 512", bits));
    }
    // Highway numbers its targets so that every wider one has a lower bit.
    hwy::DisableTargets(bits == 512 ? 0 : (bits == 256 ? HWY_AVX2 : HWY_SSE4) - 1);
    current_width() = widest_vector();
    hwy::GetChosenTarget().DeInit();
}

int vector_width() {
    return current_width();
}

std::string describe_vectors() {
    return vector_width() == 512 ? "AVX-512" : vector_width() == 256 ? "AVX2" : "128-bit";
}

}  // namespace wavetank

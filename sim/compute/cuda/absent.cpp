// A build without nvcc: no device is ever usable, so nothing but the probe is reached.
#include <stdexcept>

#include "sim/compute/cuda/runtime.hpp"

namespace wavetank::cuda {

DeviceReport probe_device() {
    return {false, "this build has no CUDA support"};
}

const Device& device() {
    throw std::logic_error(probe_device().text);
}

}  // namespace wavetank::cuda

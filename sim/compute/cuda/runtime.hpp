// The CUDA back end as the rest of compute/ sees it. runtime.cu implements it; absent.cpp stands in without nvcc.
#pragma once

#include <string>

#include "sim/compute/device.hpp"

namespace wavetank::cuda {

struct DeviceReport {
    bool usable = false;
    std::string text;  ///< the device, or why there is none
};

DeviceReport probe_device();
const Device& device();
/// Device memory that is valid until this thread's next call.
void* scratch(std::size_t bytes);

}  // namespace wavetank::cuda

// Why an NVIDIA card is not in use.
#pragma once

#include <string>

namespace wavetank {

/// The cause and the remedy, from what nvidia-smi and nvcc say now. Empty if CUDA works, or if there is no such card.
std::string gpu_advice();

}  // namespace wavetank

// Choosing and describing a back end.
#pragma once

#include <string>
#include <string_view>

#include "sim/compute/kernel.hpp"

namespace wavetank {

struct BackendChoice {
    Backend backend = Backend::cpu;
    std::string message;  ///< one line for the user: what runs the physics, and why
};

/// `request` is "auto", "cuda" or "cpu". Throws InputError if CUDA is demanded and no device works.
BackendChoice choose_backend(std::string_view request);
const char* name_of(Backend backend);
bool cuda_usable();
/// The GPU, or why none is usable.
std::string describe_cuda();
/// Returns once all work given to `backend` is done.
void wait_for(Backend backend);

/// 0 means one per core. Results do not depend on it.
void set_thread_count(int threads);
int thread_count();

/// Holds the CPU's vectors to at most this many bits: 128, 256 or 512.
void limit_vector_width(int bits);
int vector_width();
/// The instruction set in use, such as "AVX-512".
std::string describe_vectors();

}  // namespace wavetank

// What a kernel header needs. Files named *_kernels.hpp are compiled by both the C++ compiler and nvcc.
#pragma once

#include <cstdint>

#include "sim/core/assert.hpp"

#ifdef __CUDACC__
#define WT_KERNEL __host__ __device__ __forceinline__
/// Follows the parameters of a lambda that a `hot` kernel must not leave behind as a call to code without AVX2.
#define WT_INLINE
/// Follows each kernel that `for_each` runs, and gives it its CUDA entry point.
#define WT_FOR_EACH(Kernel) template void cuda::launch<Kernel>(Index, const Kernel&, const int*)
/// Follows each kernel that `reduce` runs.
#define WT_REDUCE(Kernel) template void cuda::reduce<Kernel>(Index, const Kernel&, Kernel::Result*, const int*)
#else
// An unoptimised build has no AVX2 copies of its kernels, and compiles much sooner without forced inlining.
#ifdef __OPTIMIZE__
#define WT_INLINE __attribute__((always_inline))
#else
#define WT_INLINE
#endif
#define WT_KERNEL WT_INLINE inline
#define WT_FOR_EACH(Kernel) static_assert(sizeof(Kernel) > 0)
#define WT_REDUCE(Kernel) static_assert(sizeof(Kernel::Result) > 0)
#endif

namespace wavetank {

using Index = std::int32_t;

enum class Backend : int { cpu, cuda };

/// An array in the memory of one back end. It owns nothing.
template <class T>
struct View {
    T* data = nullptr;
    Index size = 0;

    WT_KERNEL T& operator[](Index i) const {
        WT_ASSERT(i >= 0 && i < size);
        return data[i];
    }
    /// Several items at once: a batch of particles, or of one particle's neighbours.
    template <class Several>
    WT_KERNEL auto operator[](const Several& at) const -> decltype(at.of(*this)) {
        return at.of(*this);
    }
    WT_KERNEL operator View<const T>() const { return {data, size}; }  // NOLINT(google-explicit-constructor)
};

namespace cuda {
template <class Kernel>
void launch(Index count, const Kernel& kernel, const int* skip);
template <class Kernel>
void reduce(Index count, const Kernel& kernel, typename Kernel::Result* result, const int* skip);
}  // namespace cuda

}  // namespace wavetank

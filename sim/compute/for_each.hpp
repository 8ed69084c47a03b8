// Runs a kernel on either back end.
#pragma once

#include <algorithm>
#include <vector>

#include "sim/compute/backend.hpp"
#include "sim/compute/batch.hpp"
#include "sim/compute/cpu/threads.hpp"
#include "sim/compute/profiler.hpp"

namespace wavetank {
namespace cpu {

/// Items per task. It is fixed, so that sums are grouped alike whatever the thread count.
inline constexpr Index block_size = 256;

/// A kernel with few, long items declares its own `items_per_task`.
template <class Kernel>
constexpr Index block_size_of() {
    if constexpr (requires { Kernel::items_per_task; }) return Kernel::items_per_task;
    return block_size;
}

template <class Kernel>
concept Reducing = requires {
    typename Kernel::Result;
};

/// A kernel that declares `static constexpr bool hot = true` is compiled once more, for AVX2 with FMA.
template <class Kernel>
concept Hot = Kernel::hot;

/// See batch.hpp.
template <class Kernel>
concept Batched = std::is_invocable_v<Kernel, EightItems>;

template <class Kernel, class Call>
[[gnu::always_inline]] inline void call_each(const Call& call, Index begin, Index end, void* result) {
    if constexpr (Reducing<Kernel>) {
        typename Kernel::Result total{};
        for (Index i = begin; i < end; ++i) total += call(i);
        *static_cast<typename Kernel::Result*>(result) = total;
    } else {
        for (Index i = begin; i < end; ++i) call(i);
    }
}

template <class Kernel>
[[gnu::always_inline]] inline auto call_singly(const Kernel& kernel, Index begin, Index end) {
    if constexpr (Reducing<Kernel>) {
        typename Kernel::Result total;
        call_each<Kernel>(kernel, begin, end, &total);
        return total;
    } else {
        call_each<Kernel>(kernel, begin, end, nullptr);
    }
}

template <class Kernel>
[[gnu::always_inline]] inline void run_block(const Kernel& shared, Index begin, Index end, void* result) {
    const Kernel kernel = shared;  // A local copy cannot alias what the kernel writes.
    if constexpr (Batched<Kernel>) {
        const auto batch = [&](Index number) WT_INLINE {
            const Index first = begin + lane_count * number;
            if (first + lane_count <= end) return kernel(EightItems{first});
            return call_singly(shared, first, end);
        };
        call_each<Kernel>(batch, 0, (end - begin + lane_count - 1) / lane_count, result);
    } else {
        call_each<Kernel>(kernel, begin, end, result);
    }
}

#ifdef __x86_64__
template <class Kernel>
[[gnu::target("avx2,fma"), gnu::flatten]] void run_block_avx2(const Kernel& kernel, Index begin, Index end,
                                                              void* result) {
    run_block(kernel, begin, end, result);
}
#endif

template <class Kernel>
void run_numbered_block(const Kernel& kernel, Index block, Index count, void* result) {
    const Index begin = block * block_size_of<Kernel>();
    const Index end = begin + std::min(count - begin, block_size_of<Kernel>());
#if defined(__x86_64__) && defined(__OPTIMIZE__)
    if constexpr (Hot<Kernel>) {
        if (vector_width() >= 256) return run_block_avx2(kernel, begin, end, result);
    }
#endif
    run_block(kernel, begin, end, result);
}

inline Index block_count(Index count, Index size = block_size) {
    return (count + size - 1) / size;
}

}  // namespace cpu

/// Calls `kernel(i)` for each i below `count`. If `skip` points to a non-zero flag in the back end's memory, nothing
/// runs: that lets a solver queue iterations without asking the device whether it has converged.
template <class Kernel>
void for_each(Backend backend, Index count, const Kernel& kernel, const int* skip = nullptr) {
    if (count <= 0) return;
    const ScopedTimer timer(kernel_timings(), kernel_name<Kernel>(), backend, true);
#ifdef WT_HAS_CUDA
    if (backend == Backend::cuda) return cuda::launch(count, kernel, skip);
#endif
    if (skip != nullptr && *skip != 0) return;
    parallel_tasks(cpu::block_count(count, cpu::block_size_of<Kernel>()),
                   [&](Index block) { cpu::run_numbered_block(kernel, block, count, nullptr); });
}

/// Combines what `kernel(i)` returns with `Kernel::Result::operator+=`, in a fixed order and starting from `Result{}`.
/// `result` is in the back end's memory.
template <class Kernel>
void reduce(Backend backend, Index count, const Kernel& kernel, typename Kernel::Result* result,
            const int* skip = nullptr) {
    const ScopedTimer timer(kernel_timings(), kernel_name<Kernel>(), backend, true);
#ifdef WT_HAS_CUDA
    if (backend == Backend::cuda) return cuda::reduce(count, kernel, result, skip);
#endif
    if (skip != nullptr && *skip != 0) return;
    std::vector<typename Kernel::Result> totals(
        static_cast<std::size_t>(cpu::block_count(count, cpu::block_size_of<Kernel>())));
    parallel_tasks(cpu::block_count(count, cpu::block_size_of<Kernel>()),
                   [&](Index block) { cpu::run_numbered_block(kernel, block, count, &totals[block]); });
    *result = {};
    for (const auto& total : totals) *result += total;
}

}  // namespace wavetank

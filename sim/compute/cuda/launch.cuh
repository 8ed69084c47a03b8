// The CUDA side of for_each and reduce. The build includes this ahead of every *_kernels.hpp.
#pragma once

#include <cub/block/block_reduce.cuh>

#include "sim/compute/cuda/runtime.hpp"

namespace wavetank::cuda {

constexpr int block_size = 128;
/// Per multiprocessor. Left to itself, ptxas spills registers in order to fit more.
constexpr int least_blocks = 3;

template <class Kernel>
__global__ void __launch_bounds__(block_size, least_blocks) run(Index count, const Kernel kernel, const int* skip) {
    const auto i = static_cast<Index>(blockIdx.x * block_size + threadIdx.x);
    if (i < count && (skip == nullptr || *skip == 0)) kernel(i);
}

template <class Kernel>
void launch(Index count, const Kernel& kernel, const int* skip) {
    run<<<(count + block_size - 1) / block_size, block_size>>>(count, kernel, skip);
    device().check_launch();
}

template <class Result>
__device__ void write_block_total(const Result& mine, Result* totals) {
    using Reduction = cub::BlockReduce<Result, block_size, cub::BLOCK_REDUCE_RAKING>;
    __shared__ typename Reduction::TempStorage storage;
    const Result total = Reduction(storage).Reduce(mine, [](Result a, const Result& b) {
        a += b;
        return a;
    });
    if (threadIdx.x == 0) totals[blockIdx.x] = total;
}

template <class Kernel>
__global__ void __launch_bounds__(block_size, least_blocks)
    run_and_total(Index count, const Kernel kernel, typename Kernel::Result* totals, const int* skip) {
    if (skip != nullptr && *skip != 0) return;
    const auto i = static_cast<Index>(blockIdx.x * block_size + threadIdx.x);
    write_block_total(i < count ? kernel(i) : typename Kernel::Result{}, totals);
}

template <class Result>
__global__ void __launch_bounds__(block_size, least_blocks)
    add_totals(Index count, const Result* totals, Result* result, const int* skip) {
    if (skip != nullptr && *skip != 0) return;
    Result mine{};
    for (auto i = static_cast<Index>(threadIdx.x); i < count; i += block_size) mine += totals[i];
    write_block_total(mine, result);
}

/// Two fixed levels and no atomics, so a sum repeats exactly.
template <class Kernel>
void reduce(Index count, const Kernel& kernel, typename Kernel::Result* result, const int* skip) {
    using Result = typename Kernel::Result;
    const Index blocks = (count + block_size - 1) / block_size;
    auto* totals = static_cast<Result*>(scratch(sizeof(Result) * (blocks + 1)));
    if (blocks > 0) run_and_total<<<blocks, block_size>>>(count, kernel, totals, skip);
    add_totals<<<1, block_size>>>(blocks, totals, result, skip);
    device().check_launch();
}

}  // namespace wavetank::cuda

#include "sim/compute/sort.hpp"

#include <bit>
#include <numeric>

#include "sim/compute/cuda/runtime.hpp"
#include "sim/compute/for_each.hpp"
#include "sim/compute/sort_kernels.hpp"

namespace wavetank {

void exclusive_scan(const Buffer<Index>& values, Buffer<Index>& sums) {
    sums.resize(values.size());
    if (values.size() == 0) return;
    if (values.backend() == Backend::cuda) return cuda::exclusive_scan(values.data(), sums.data(), values.size());
    Index total = 0;
    for (Index i = 0; i < values.size(); ++i) {
        const Index value = values.data()[i];
        sums.data()[i] = total;
        total += value;
    }
}

void BucketSort::sort(const Buffer<Index>& keys, Index buckets) {
    const Backend backend = keys.backend();
    const ScopedTimer timer(kernel_timings(), "BucketSort", backend, true);
    order_.resize(keys.size());
    starts_.resize(buckets + 1);
    starts_.zero();
    if (keys.size() == 0) return;
    if (backend == Backend::cpu) return sort_on_cpu(keys, buckets);

    // Scattering with atomics would not be stable, so the order comes from a radix sort.
    identity_.resize(keys.size());
    sorted_keys_.resize(keys.size());
    for_each(backend, keys.size(), CountKeys{keys, starts_, identity_});
    exclusive_scan(starts_, starts_);
    cuda::sort_pairs(keys.data(), sorted_keys_.data(), identity_.data(), order_.data(), keys.size(),
                     static_cast<int>(std::bit_width(static_cast<unsigned>(buckets))));
}

void BucketSort::sort_on_cpu(const Buffer<Index>& keys, Index buckets) {
    const Index* key = keys.data();
    Index* starts = starts_.data();
    Index* order = order_.data();
    const Index count = keys.size();
    for (Index i = 0; i < count; ++i) ++starts[key[i]];
    std::partial_sum(starts, starts + buckets + 1, starts);
    for (Index i = count - 1; i >= 0; --i) order[--starts[key[i]]] = i;
}

}  // namespace wavetank

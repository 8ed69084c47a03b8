#include "sim/compute/sort.hpp"

#include "sim/compute/device.hpp"
#include "sim/compute/profiler.hpp"

namespace wavetank {

void exclusive_scan(const Buffer<Index>& values, Buffer<Index>& sums) {
    sums.resize(values.size());
    if (values.size() > 0) device_of(values.backend()).exclusive_scan(values, sums);
}

void BucketSort::sort(const Buffer<Index>& keys, Index buckets) {
    const ScopedTimer timer(kernel_timings(), "BucketSort", keys.backend(), true);
    order_.resize(keys.size());
    starts_.resize(buckets + 1);
    starts_.zero();
    if (keys.size() > 0) device_of(keys.backend()).bucket_sort(keys, order_, starts_);
}

}  // namespace wavetank

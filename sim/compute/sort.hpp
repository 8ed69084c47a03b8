// Scan and stable sort on either back end.
#pragma once

#include "sim/compute/buffer.hpp"

namespace wavetank {

/// sums[i] becomes the sum of values[0..i). The two may be one buffer.
void exclusive_scan(const Buffer<Index>& values, Buffer<Index>& sums);

/// A stable sort by small whole keys.
class BucketSort {
public:
    explicit BucketSort(Backend backend) : order_(backend), starts_(backend) {}

    /// Every key must be below `buckets`.
    void sort(const Buffer<Index>& keys, Index buckets);
    void reserve(Index buckets) { starts_.reserve(buckets + 1); }
    /// The old index of the item at each sorted place.
    View<const Index> order() const { return order_; }
    /// Bucket b holds the places from starts[b] up to starts[b + 1].
    View<const Index> starts() const { return starts_; }

private:
    Buffer<Index> order_;
    Buffer<Index> starts_;
};

}  // namespace wavetank

// Iterating until the device says so, without asking it every time.
#pragma once

#include "sim/compute/buffer.hpp"

namespace wavetank {

/// Calls `iterate()` until `status[0].done` is set, and returns the status. Every kernel of an iteration must be
/// skipped once it is, so that queueing too many changes nothing. `expected` is how many to queue before the first
/// look.
template <class Status, class Iterate>
Status iterate_until_done(const Buffer<Status>& status, int expected, const Iterate& iterate) {
    const bool looking_is_free = status.backend() == Backend::cpu;
    for (int batch = expected + expected / 2 + 3;;) {
        for (int k = 0; k < (looking_is_free ? 1 : batch); ++k) iterate();
        const Status now = status.get(0);
        if (now.done != 0) return now;
    }
}

/// Queues `count` iterations and does not wait for them.
template <class Status, class Iterate>
void iterate_at_most(const Buffer<Status>& status, int count, const Iterate& iterate) {
    for (int k = 0; k < count && (status.backend() != Backend::cpu || status.data()->done == 0); ++k) iterate();
}

}  // namespace wavetank

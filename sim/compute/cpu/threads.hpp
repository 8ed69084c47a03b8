// The CPU's thread pool.
#pragma once

#include "sim/compute/kernel.hpp"

namespace wavetank {

namespace cpu {
void run_tasks(Index count, void (*task)(const void* context, Index number), const void* context);
}

/// Calls `task(number)` for each number below `count`, on any thread and in any order. For host code.
template <class Task>
void parallel_tasks(Index count, const Task& task) {
    cpu::run_tasks(
        count, [](const void* context, Index number) { (*static_cast<const Task*>(context))(number); }, &task);
}

}  // namespace wavetank

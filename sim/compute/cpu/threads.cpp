#include "sim/compute/cpu/threads.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>
#include <memory>
#include <vector>

#include "sim/compute/backend.hpp"

namespace wavetank {
namespace {

struct Pool {
    explicit Pool(int count)
        : threads(count),
          limit(tbb::global_control::max_allowed_parallelism, static_cast<std::size_t>(count)),
          arena(count) {}

    int threads;
    tbb::global_control limit;
    tbb::task_arena arena;
};

std::unique_ptr<Pool>& pool() {
    static auto instance = std::make_unique<Pool>(tbb::info::default_concurrency());
    return instance;
}

/// A contiguous run of tasks. Each thread starts on its own, which keeps its particles in its cache from pass to pass.
struct alignas(64) Share {
    std::atomic<Index> next;
    Index end;
};

}  // namespace

void set_thread_count(int threads) {
    pool().reset();
    pool() = std::make_unique<Pool>(threads > 0 ? threads : tbb::info::default_concurrency());
}

int thread_count() {
    return pool()->threads;
}

void cpu::run_tasks(Index count, void (*task)(const void*, Index), const void* context) {
    const int threads = std::min(thread_count(), count);
    if (threads <= 1) {
        for (Index number = 0; number < count; ++number) task(context, number);
        return;
    }
    std::vector<Share> shares(static_cast<std::size_t>(threads));
    for (int t = 0; t < threads; ++t) {
        shares[t].next = static_cast<Index>(std::int64_t{count} * t / threads);
        shares[t].end = static_cast<Index>(std::int64_t{count} * (t + 1) / threads);
    }
    const auto work = [&](int first) {
        for (int t = 0; t < threads; ++t) {
            Share& share = shares[(first + t) % threads];
            for (Index number = share.next++; number < share.end; number = share.next++) task(context, number);
        }
    };
    // Isolation keeps a waiting step from taking on a background build's tasks.
    pool()->arena.execute([&] {
        tbb::this_task_arena::isolate([&] { tbb::parallel_for(0, threads, work, tbb::simple_partitioner()); });
    });
}

}  // namespace wavetank

// Memory that every pass streams through. With small pages, finding them would take a twentieth of the time.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>

namespace wavetank::cpu {

struct FreeBlock {
    void operator()(void* data) const { std::free(data); }
};
using LargeBlock = std::unique_ptr<void, FreeBlock>;

/// Not cleared, aligned to a cache line, and on huge pages if it is large and the system grants them.
LargeBlock allocate_large_block(std::size_t bytes);

}  // namespace wavetank::cpu

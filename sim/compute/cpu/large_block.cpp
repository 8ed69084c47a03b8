#include "sim/compute/cpu/large_block.hpp"

#include <sys/mman.h>

#include <new>

namespace wavetank::cpu {

LargeBlock allocate_large_block(std::size_t bytes) {
    constexpr std::size_t huge_page = std::size_t{2} << 20;
    const std::size_t alignment = bytes < huge_page ? 64 : huge_page;
    const std::size_t size = (bytes / alignment + 1) * alignment;
    LargeBlock block(std::aligned_alloc(alignment, size));
    if (!block) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    if (alignment == huge_page) madvise(block.get(), size, MADV_HUGEPAGE);
#endif
    return block;
}

}  // namespace wavetank::cpu

// Invariants that the sanitizer build checks. Other builds pay nothing for them.
#pragma once

#if defined(NDEBUG) || defined(__CUDACC__)
#define WT_ASSERT(condition) static_cast<void>(sizeof(condition))
#else
#include <cassert>
#define WT_ASSERT(condition) assert(condition)
#endif

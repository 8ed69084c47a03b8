#include "sim/compute/profiler.hpp"

#include <algorithm>
#include <exception>

#include "sim/compute/backend.hpp"

namespace wavetank {

ScopedTimer::ScopedTimer(Timings* timings, std::string_view name, Backend backend, bool wait)
    : timings_(timings), name_(name), wait_(wait && backend == Backend::cuda) {
    if (timings_ != nullptr) start_ = std::chrono::steady_clock::now();
}

ScopedTimer::~ScopedTimer() {
    if (timings_ == nullptr) return;
    try {
        if (wait_) wait_for(Backend::cuda);
    } catch (const std::exception&) {
        return;  // A device fault is sticky: the next call reports it.
    }
    auto entry = std::find_if(timings_->begin(), timings_->end(), [&](const Timing& t) { return t.name == name_; });
    if (entry == timings_->end()) entry = timings_->insert(entry, {name_});
    entry->seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    ++entry->calls;
}

Timings*& kernel_timings() {
    thread_local Timings* timings = nullptr;
    return timings;
}

}  // namespace wavetank

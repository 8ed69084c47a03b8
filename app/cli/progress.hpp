// What a long command shows on standard error.
#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace wavetank {

/// A bar with the time left, on a terminal only, and notes above it.
class ProgressBar {
public:
    explicit ProgressBar(bool quiet);
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar() { clear(); }

    /// Cheap enough for every step. `done` is from 0 to 1.
    void update(double done, double simulated_time);
    void notes(const std::vector<std::string>& lines);
    /// These show even when it is quiet.
    void warnings(const std::vector<std::string>& lines);
    void clear();

private:
    using Clock = std::chrono::steady_clock;

    bool quiet_;
    bool terminal_;
    bool shown_ = false;
    Clock::time_point start_ = Clock::now();
    Clock::time_point drawn_ = start_;
};

}  // namespace wavetank

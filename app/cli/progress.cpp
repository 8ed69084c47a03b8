#include "app/cli/progress.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

std::string clock_text(double seconds) {
    const long whole = std::lround(std::min(seconds, 1e8));
    if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
    return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

/// A terminal that has hung up must not end the run before its files are complete, so failure is ignored.
void show(const std::string& text) {
    std::fputs(text.c_str(), stderr);
}

}  // namespace

ProgressBar::ProgressBar(bool quiet) : quiet_(quiet), terminal_(!quiet && is_terminal(stderr)) {}

void ProgressBar::update(double done, double simulated_time) {
    const Clock::time_point now = Clock::now();
    if (!terminal_ || now - drawn_ < std::chrono::milliseconds(100) || !(done > 0)) return;
    constexpr int width = 30;
    done = std::min(done, 1.0);
    const auto filled = static_cast<std::size_t>(done * width);
    const double elapsed = std::chrono::duration<double>(now - start_).count();
    show(fmt::format("\r[{}{}] {:3.0f}%  t = {:.3f} s  ETA {}\x1B[K", std::string(filled, '#'),
                     std::string(width - filled, '-'), 100 * done, simulated_time,
                     clock_text(elapsed * (1 - done) / done)));
    drawn_ = now;
    shown_ = true;
}

void ProgressBar::notes(const std::vector<std::string>& lines) {
    for (const std::string& line : lines) {
        if (quiet_ || line.empty()) continue;
        clear();
        show(line + '\n');
    }
}

void ProgressBar::warnings(const std::vector<std::string>& lines) {
    for (const std::string& line : lines) {
        clear();
        show("wavetank: warning: " + line + '\n');
    }
}

void ProgressBar::clear() {
    if (shown_) show("\r\x1B[K");
    shown_ = false;
}

}  // namespace wavetank

// What the window has to tell the user.
#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

namespace wavetank {

/// Seconds on a clock that never goes back.
inline double wall_time() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

class Messages {
public:
    struct Toast {
        std::string text;
        double until;
    };

    /// Shown for about as long as it takes to read.
    void note(const std::string& text);
    void notes(const std::vector<std::string>& lines);
    /// Shown until it is dismissed or replaced.
    void fail(const std::string& text) { error_ = text; }
    void dismiss() { error_.clear(); }
    /// Runs `action`, and shows what it throws. Returns whether it succeeded.
    bool attempt(const std::function<void()>& action);

    const std::string& error() const { return error_; }
    const std::string& last_note() const { return last_note_; }
    const std::vector<Toast>& toasts();

private:
    std::vector<Toast> toasts_;
    std::string last_note_;
    std::string error_;
};

}  // namespace wavetank

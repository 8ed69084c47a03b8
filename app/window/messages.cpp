#include "app/window/messages.hpp"

#include <algorithm>
#include <new>

namespace wavetank {

void Messages::note(const std::string& text) {
    constexpr std::size_t most_toasts = 4;
    if (text.empty()) return;
    last_note_ = text;
    std::erase_if(toasts_, [&](const Toast& toast) { return toast.text == text; });
    toasts_.push_back({text, wall_time() + std::min(3 + 0.05 * static_cast<double>(text.size()), 15.0)});
    if (toasts_.size() > most_toasts) toasts_.erase(toasts_.begin());
}

void Messages::notes(const std::vector<std::string>& lines) {
    for (const std::string& line : lines) note(line);
}

bool Messages::attempt(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const std::bad_alloc&) {
        fail("Out of memory; use a lower resolution or a smaller picture.");
    } catch (const std::exception& error) {
        fail(error.what());
    }
    return false;
}

const std::vector<Messages::Toast>& Messages::toasts() {
    std::erase_if(toasts_, [now = wall_time()](const Toast& toast) { return toast.until < now; });
    return toasts_;
}

}  // namespace wavetank

// Opening and closing the views of a comparison. Neither touches the first view or the timeline.
#include <algorithm>
#include <thread>

#include "app/compare/split.hpp"
#include "app/window/sandbox.hpp"

namespace wavetank {

void Sandbox::add_views(const Layout& views) {
    finish_loading();
    if (playback_) take_over();
    // What still waits would reach the old views only.
    while (preparation()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
        poll();
    }
    if (!visited_) remember();
    bool restarts = false;
    for (const OwnSettings& settings : views) {
        if (lanes().size() == most_views) break;
        views_.add(settings, document_.scene(), backend_);
        timeline_.add_view(active(), lanes().back().own);
        show(time_);
        ++changes_;
        for (const auto& [path, value] : settings)
            restarts = restarts || describes_the_start(scene(), SetParameter{path, value});
    }
    if (restarts) reset();
}

void Sandbox::remove_view(std::size_t view) {
    finish_loading();
    if (!comparing() || view >= lanes().size()) return;
    if (view == 0) take_over();
    document_.forget_view(lanes()[std::max<std::size_t>(view, 1)].id);
    const OwnSettings adopted = views_.remove(view, document_.scene());
    timeline_.remove_view(view);
    ++changes_;
    if (adopted.empty()) return;
    Edit edit{"keep a view", commands_of(adopted, document_.scene())};
    edit.casual = document_.path().empty();
    const auto restarts = [&](const Command& command) { return describes_the_start(document_.scene(), command); };
    edit.restart = std::ranges::any_of(edit.commands, restarts);
    Plan plan;
    document_.commit(document_.propose(edit, plan));
}

void Sandbox::keep_only(std::size_t view) {
    finish_loading();
    while (lanes().size() > view + 1) remove_view(lanes().size() - 1);
    while (comparing()) remove_view(lanes().size() - 2);
}

}  // namespace wavetank

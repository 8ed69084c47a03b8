// Keeps unsaved edits on the disk, so that they outlast a crash.
#pragma once

#include <memory>

#include "app/window/sandbox.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {

/// Each window keeps its edits in a folder of its own under `root`, and locks it. A folder that nobody has locked is
/// therefore that of a window that is gone.
class Recovery {
public:
    explicit Recovery(std::string root);

    /// Call it each frame. The copy is at most a second behind, and goes once the edits are saved or given up.
    /// Throws, once, if it cannot be written.
    void keep(const Document& document, bool at_once = false);
    void forget();

    /// The latest edits that another window has left.
    bool has_offer() const { return offer_.lock != nullptr; }
    const std::string& offered_name() const { return offered_name_; }
    void restore(Sandbox& sandbox);
    void discard_offer() { remove(offer_); }

private:
    struct Place {
        std::string folder;
        std::unique_ptr<FolderLock> lock;
    };

    static void remove(Place& place);

    std::string root_;
    Place own_;
    Place offer_;
    std::string offered_name_;
    std::string offered_path_;
    std::optional<Scene> kept_;
    double kept_at_ = 0;
    bool failed_ = false;
};

}  // namespace wavetank

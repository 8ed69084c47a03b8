#include "app/window/recovery.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "sim/io/scene_file.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

constexpr const char* recovered_scene = "/scene.toml";
constexpr const char* recovered_source = "/source";  ///< the document's name, a line end, and its path

}  // namespace

Recovery::Recovery(std::string root) : root_(std::move(root)) {
    std::error_code none;
    std::vector<std::string> folders;
    for (const auto& entry : std::filesystem::directory_iterator(root_, none)) folders.push_back(entry.path().string());
    // Their names start with the time.
    std::ranges::sort(folders, std::greater());
    for (const std::string& folder : folders) {
        if (!is_file(folder + recovered_scene) || !is_file(folder + recovered_source)) continue;
        Place place{folder, std::make_unique<FolderLock>(folder)};
        if (!place.lock->held()) continue;
        const std::string source = read_file(folder + recovered_source);
        offered_name_ = source.substr(0, source.find('\n'));
        offered_path_ = source.substr(std::min(offered_name_.size() + 1, source.size()));
        offer_ = std::move(place);
        return;
    }
}

void Recovery::keep(const Document& document, bool at_once) {
    constexpr double interval = 1;  // s
    if (!document.unsaved()) return forget();
    if (failed_ || (!at_once && wall_time() < kept_at_ + interval) || kept_ == document.scene()) return;
    failed_ = true;
    if (own_.lock == nullptr) {
        const auto now = std::chrono::system_clock::now().time_since_epoch();
        own_.folder = fmt::format("{}/{:020}-{}", root_, now.count(), process_id());
        prepare_folder(own_.folder);
        own_.lock = std::make_unique<FolderLock>(own_.folder);
    }
    write_file_atomically(own_.folder + recovered_source, document.name() + "\n" + document.path());
    save_scene(document.scene(), own_.folder + recovered_scene);
    failed_ = false;
    kept_ = document.scene();
    kept_at_ = wall_time();
}

void Recovery::forget() {
    remove(own_);
    kept_.reset();
}

void Recovery::restore(Sandbox& sandbox) {
    Scene scene = load_scene(offer_.folder + recovered_scene);
    // The folder will go, and paths must not lead through it.
    visit_file_paths(scene, [&](std::string& file, const std::string&) {
        file = std::filesystem::weakly_canonical(resolve_path(scene.folder, file)).string();
    });
    scene.folder = offered_path_.empty() ? "" : folder_of(offered_path_);
    const int openings = sandbox.openings();
    sandbox.open({.start = {std::move(scene), {}}, .name = offered_name_, .path = offered_path_, .unsaved = true});
    sandbox.finish_loading();
    if (sandbox.openings() == openings) return;
    sandbox.paused = true;
    keep(sandbox.document(), true);
    if (!failed_) discard_offer();
}

void Recovery::remove(Place& place) {
    std::error_code stays;
    if (place.lock != nullptr) std::filesystem::remove_all(place.folder, stays);
    place = {};
}

}  // namespace wavetank

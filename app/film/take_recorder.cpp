#include "app/film/take_recorder.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "app/capture/picture_file.hpp"
#include "sim/core/error.hpp"
#include "sim/core/words.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

namespace fs = std::filesystem;

std::string take_beside(const std::string& path, const char* suffix) {
    return unused_path(folder_of(fs::weakly_canonical(path)), stem_of(path) + suffix, "take");
}

bool is_worth_sparing(const std::string& path) {
    std::error_code unreadable;
    return fs::is_regular_file(path, unreadable) && fs::file_size(path, unreadable) > 0;
}

}  // namespace

std::string TakeRecorder::check(const TakeDef& def, const World& world, double seconds) {
    if (extension_of(def.path) != ".take")
        throw InputError(fmt::format("\"{}\": end the name of a take with .take", def.path));
    check_writable(def.path);
    const double frames = std::ceil(seconds * def.fps) + 1;
    const double needed = frames * take_frame_bytes(world, seconds), room = free_space(folder_of(def.path));
    const std::string size = fmt::format("{:.0f} frames need up to {}, and {} are free", frames, describe_bytes(needed),
                                         describe_bytes(room));
    if (needed <= room) return "The take's " + size + ".";
    throw InputError(fmt::format("{}: its {}; store fewer frames, or write elsewhere", def.path, size));
}

TakeRecorder::TakeRecorder(TakeDef def, double start)
    : def_(std::move(def)),
      start_(start),
      output_(is_worth_sparing(def_.path) ? take_beside(def_.path, "-unfinished") : def_.path),
      writer_(output_) {}

std::vector<std::string> TakeRecorder::finish(const World* world) {
    constexpr double least_share_of_a_frame = 1e-3;
    if (world != nullptr &&
        (writer_.frames() == 0 || (world->time() - writer_.last_time()) * def_.fps > least_share_of_a_frame)) {
        writer_.add(*world);
    }
    writer_.finish();
    if (output_ == def_.path) return {};
    std::vector<std::string> notes;
    // Through any link, which is to stay one.
    const fs::path target = fs::weakly_canonical(def_.path);
    if (def_.set_aside) {
        const std::string earlier = take_beside(def_.path, "-earlier");
        fs::rename(target, earlier);
        notes.push_back(fmt::format("the take up to {:g} s is kept as \"{}\"", start_, earlier));
    }
    fs::rename(output_, target);
    return notes;
}

}  // namespace wavetank

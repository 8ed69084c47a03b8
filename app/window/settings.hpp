// What the window remembers between runs.
#pragma once

#include <string>

namespace wavetank {

struct Settings {
    double width = 1280;
    double height = 720;
    double text_scale = 1;
    bool projector = false;
    bool plots = false;
    std::string folder;          ///< where the file browser starts; empty is the working folder
    std::string capture_folder;  ///< empty is the working folder
    std::string video_format = "mp4";
    std::string capture_size = "1280x720";  ///< or "window"
    double fps = 30;
    bool capture_panels = false;
    double cpu_speed = 0;  ///< particle steps per second, as last measured; 0 is unknown
    double cuda_speed = 0;

    bool operator==(const Settings&) const = default;
};

std::string settings_path();
/// What is missing, damaged or out of range has its default.
Settings load_settings(const std::string& path);
/// Atomic, so that of two windows the later wins. Returns false if the file cannot be written.
bool save_settings(const Settings& settings, const std::string& path);

}  // namespace wavetank

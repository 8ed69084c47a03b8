#include "app/window/settings.hpp"

#include <map>

#include "app/capture/picture_file.hpp"
#include "sim/core/error.hpp"
#include "sim/core/words.hpp"
#include "sim/scene/parameter.hpp"
#include "sim/system/platform.hpp"
#include "sim/system/text.hpp"

namespace wavetank {
namespace {

template <class Visitor>
void describe(Visitor& visitor, Settings& s) {
    visitor.number("width", s.width, 480, 16384);
    visitor.number("height", s.height, 320, 16384);
    visitor.number("text_scale", s.text_scale, 0.75, 2);
    visitor.flag("projector", s.projector);
    visitor.flag("plots", s.plots);
    visitor.text("folder", s.folder);
    visitor.text("capture_folder", s.capture_folder);
    visitor.text("video_format", s.video_format);
    visitor.text("capture_size", s.capture_size);
    visitor.number("fps", s.fps, 1, 240);
    visitor.flag("capture_panels", s.capture_panels);
    visitor.number("cpu_speed", s.cpu_speed, 0, 1e11);
    visitor.number("cuda_speed", s.cuda_speed, 0, 1e11);
}

struct Reader {
    std::map<std::string, std::string> values;

    void number(const char* key, double& target, double low, double high) {
        const std::optional<double> value = parse_number(values[key]);
        if (value && *value >= low && *value <= high) target = *value;
    }
    void flag(const char* key, bool& target) {
        if (values[key] == "true" || values[key] == "false") target = values[key] == "true";
    }
    void text(const char* key, std::string& target) {
        if (!values[key].empty()) target = values[key];
    }
};

struct Writer {
    std::string lines;

    void number(const char* key, double value, double /*low*/, double /*high*/) { text(key, format_value(value)); }
    void flag(const char* key, bool value) { text(key, format_value(value)); }
    void text(const char* key, const std::string& value) {
        if (value.find('\n') == std::string::npos) lines += std::string(key) + " = " + value + "\n";
    }
};

bool is_image_size(const std::string& text) {
    try {
        parse_image_size(text);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace

std::string settings_path() {
    return user_config_folder() + "/window.conf";
}

Settings load_settings(const std::string& path) {
    Settings settings;
    std::string text;
    try {
        text = read_text_file(path, 65536);
    } catch (const InputError&) {
        return settings;
    }
    Reader reader;
    for (const std::string_view line : split(text, '\n')) {
        const std::size_t equals = line.find('=');
        if (equals == std::string_view::npos) continue;
        reader.values[std::string(trimmed(line.substr(0, equals)))] = trimmed(line.substr(equals + 1));
    }
    describe(reader, settings);
    if (settings.video_format != "webm" && settings.video_format != "gif") settings.video_format = "mp4";
    if (settings.capture_size != "window" && !is_image_size(settings.capture_size)) {
        settings.capture_size = Settings().capture_size;
    }
    return settings;
}

bool save_settings(const Settings& settings, const std::string& path) {
    Settings copy = settings;
    Writer writer;
    describe(writer, copy);
    try {
        prepare_folder(folder_of(path));
        write_file_atomically(path, writer.lines);
        return true;
    } catch (const std::runtime_error&) {
        return false;
    }
}

}  // namespace wavetank

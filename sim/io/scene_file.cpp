#include "sim/io/scene_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "sim/core/embedded.hpp"
#include "sim/core/words.hpp"
#include "sim/io/far_scenes.hpp"
#include "sim/io/scene_reader.hpp"
#include "sim/io/scene_writer.hpp"
#include "sim/io/splishsplash/import.hpp"
#include "sim/io/vessels.hpp"
#include "sim/scene/section.hpp"
#include "sim/system/text.hpp"

namespace wavetank {

const EmbeddedFiles& builtin_scene_files();

namespace {

constexpr std::size_t largest_scene_file = 128'000'000;

/// "file:line", with the line of the key, or else of its item.
std::string place_of(const SceneSource& source, const std::string& path) {
    for (const std::string& candidate : {path, path.substr(0, path.rfind('.'))}) {
        const auto found = source.lines.find(candidate);
        if (found != source.lines.end() && found->second > 0) return fmt::format("{}:{}", source.name, found->second);
    }
    return source.name;
}

void check_files(Scene& scene) {
    visit_file_paths(scene, [&](std::string& path, const std::string& key) {
        const std::string found = resolve_path(scene.folder, path);
        if (is_file(found)) return;
        throw ParameterError(
            key, fmt::format("there is no file {}; paths start from the scene file's folder", in_quotes(found)));
    });
}

Scene finished(SceneSource source, const std::vector<SetParameter>& changes, bool with_files) {
    for (const SetParameter& change : changes) {
        set_parameter(source.scene, source.was_moved ? moved_to_zero(change, source.scene.origin) : change);
        source.lines[change.path] = 0;
        source.lines.erase(change.path.substr(0, change.path.rfind('.')));
    }
    try {
        check_scene(source.scene);
        check_timeline(source.scene);
        if (with_files) check_files(source.scene);
    } catch (const ParameterError& error) {
        throw InputError(fmt::format("{}: {}", place_of(source, error.path()), error.what()));
    }
    return std::move(source.scene);
}

SceneSource read_file_source(std::string_view text, const std::string& path, std::vector<std::string>& notes) {
    if (trimmed(text).empty()) throw InputError(path + ": the file is empty; a scene starts with version = 1");
    if (extension_of(path) == ".json" || trimmed(text).starts_with('{')) {
        return {path, import_splishsplash(text, path, notes), {}};
    }
    SceneSource source = read_scene_source(text, path, FarScene::moves);
    if (source.was_moved) {
        notes.push_back(
            fmt::format("{}: the scene is far from zero, so its positions now count from origin = {}, which the output "
                        "files add back",
                        path, format_value(source.scene.origin)));
    }
    source.scene.folder = folder_of(path);
    return source;
}

SceneSource read_source(const std::string& path_or_name, std::vector<std::string>& notes) {
    const std::string path = resolve_path("", path_or_name);
    if (!is_file(path) && path_or_name.find_first_of("./\\") == std::string::npos) {
        return read_scene_source(builtin_scene_text(path_or_name), path_or_name);
    }
    const std::string bytes = read_file(path, largest_scene_file);
    if (bytes.starts_with("WAVETANK")) {
        throw InputError(path + ": this is a saved state or a recording, not a scene; use --resume or --replay");
    }
    const std::string text = decode_text(bytes, path);
    if (!needs_code_page(bytes)) return read_file_source(text, path, notes);
    const std::string guess = "the file is not UTF-8 and was read as Windows-1252; if that is wrong, save it as UTF-8";
    notes.push_back(fmt::format("{}: {}", path, guess));
    try {
        return read_file_source(text, path, notes);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{} ({})", error.what(), guess));
    }
}

}  // namespace

Scene parse_scene(std::string_view toml, const std::string& file_name, const std::vector<SetParameter>& changes) {
    return finished(read_scene_source(toml, file_name), changes, false);
}

Scene load_scene(const std::string& path_or_name, const std::vector<SetParameter>& changes,
                 std::vector<std::string>* notes) {
    std::vector<std::string> lines;
    Scene scene = finished(read_source(path_or_name, lines), changes, true);
    keep_vessels_open(scene, lines);
    if (notes != nullptr) {
        notes->insert(notes->end(), lines.begin(), lines.end());
        for (std::string& line : idle_keys(scene)) notes->push_back(std::move(line));
    }
    return scene;
}

std::string format_scene(const Scene& scene) {
    return format_scene_keys(scene, keys_of);
}

void save_scene(const Scene& scene, const std::string& path, const std::vector<std::string>& remarks) {
    namespace fs = std::filesystem;
    Scene moved = scene;
    const fs::path target = folder_of(path);
    visit_file_paths(moved, [&](std::string& file, const std::string&) {
        if (fs::path(file).is_absolute()) return;
        const std::string found = resolve_path(scene.folder, file);
        file = (fs::path(folder_of(found)) / fs::path(found).filename()).lexically_proximate(target).string();
    });
    std::string text;
    for (std::string remark : remarks) {
        std::replace_if(
            remark.begin(), remark.end(), [](unsigned char c) { return c < 0x20 || c == 0x7F; }, ' ');
        text += fmt::format("# {}\n", remark);
    }
    write_file_atomically(path, text + format_scene(moved));
}

std::vector<std::string> builtin_scene_names() {
    std::vector<std::string> names;
    for (const auto& [file, bytes] : builtin_scene_files()) {
        if (file.ends_with(".toml")) names.emplace_back(file.substr(0, file.size() - 5));
    }
    std::sort(names.begin(), names.end(), [](const std::string& a, const std::string& b) {
        return std::pair(a != default_scene_name, a) < std::pair(b != default_scene_name, b);
    });
    return names;
}

std::string_view builtin_scene_text(const std::string& name) {
    const auto found = builtin_scene_files().find(lower_case(name) + ".toml");
    if (found != builtin_scene_files().end()) return found->second;
    const std::vector<std::string> names = builtin_scene_names();
    const std::string advice = suggestion(name, {names.begin(), names.end()});
    throw InputError(fmt::format("{} is neither a file nor a built-in scene; {}", in_quotes(name),
                                 advice.ends_with('?') ? advice : "`wavetank list` shows those"));
}

void visit_file_paths(Scene& scene, const std::function<void(std::string&, const std::string&)>& visit) {
    for (const Item item : items_of(scene)) {
        for (const Parameter& parameter : item.parameters(scene)) {
            if (parameter.kind != ValueKind::file) continue;
            auto path = std::get<std::string>(parameter.get());
            if (path.empty()) continue;
            visit(path, item.path(scene, parameter.key));
            parameter.set(path);
        }
    }
    for (std::size_t i = 0; i < scene.events.size(); ++i) {
        auto* path = std::get_if<std::string>(&scene.events[i].value);
        if (path == nullptr || path->empty() || find_parameter(scene, scene.events[i].set).kind != ValueKind::file)
            continue;
        visit(*path, fmt::format("event.{}.value", i + 1));
    }
}

}  // namespace wavetank

// `wavetank list`, `info` and `convert`.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "app/capture/picture_file.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/gpu_advice.hpp"
#include "render/context.hpp"
#include "sim/compute/backend.hpp"
#include "sim/core/words.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

namespace fs = std::filesystem;

void refuse_to_replace_inputs(Scene scene, const std::string& source, const std::string& target) {
    const auto refuse = [&](const std::string& input) {
        std::error_code ignored;
        if (!fs::equivalent(input, target, ignored)) return;
        throw InputError(target + ": the scene is read from this file; give another name with -o");
    };
    refuse(source);
    visit_file_paths(scene, [&](std::string& used, const std::string&) { refuse(resolve_path(scene.folder, used)); });
}

/// The import may have made meshes in the cache, which can be deleted at any time.
void copy_made_files(Scene& scene, const std::string& folder) {
    visit_file_paths(scene, [&](std::string& used, const std::string&) {
        if (!used.starts_with(user_cache_folder()) && !used.starts_with(private_temporary_folder())) return;
        const std::string bytes = read_file(used);
        std::string copy = folder + '/' + fs::path(used).filename().string();
        if (is_file(copy) && read_file(copy) != bytes) copy = unused_path(folder, stem_of(used), extension_of(used));
        write_file_atomically(copy, bytes);
        used = fs::proximate(copy, scene.folder).string();
    });
}

/// The file that is there may have been edited by hand, so unless it says the same, a copy of it stays.
void save_converted(Scene scene, const std::string& target, std::vector<std::string>& notes) {
    prepare_folder(folder_of(target));
    copy_made_files(scene, folder_of(target));
    std::error_code ignored;
    if (!fs::is_regular_file(target, ignored)) return save_scene(scene, target, notes);
    const std::string copy = unused_path(folder_of(target), stem_of(target) + "-old", extension_of(target));
    const std::string old = read_file(target);
    write_file_atomically(copy, old);
    save_scene(scene, target, notes);
    if (old.empty() || read_file(target) == old) {
        fs::remove(copy);
    } else {
        notes.push_back(fmt::format("the earlier {} is kept as {}", target, copy));
    }
}

}  // namespace

std::string program_version() {
    return "wavetank " WAVETANK_VERSION;
}

int list_command() {
    const std::vector<std::string> names = builtin_scene_names();
    std::size_t width = 0;
    for (const std::string& name : names) width = std::max(width, name.size());
    for (const std::string& name : names) {
        fmt::print("{:{}}  {}\n", name, width, parse_scene(builtin_scene_text(name), name).title);
    }
    return 0;
}

int info_command() {
    fmt::print("version       {}\n", program_version());
    fmt::print("back ends     {}\n", cuda_usable() ? "cuda, cpu" : "cpu");
    fmt::print("CPU           {} threads, {} of memory\n", thread_count(), describe_bytes(machine_memory()));
    fmt::print("vector width  {} bits ({})\n", vector_width(), describe_vectors());
    fmt::print("GPU           {}\n", describe_cuda());
    if (const std::string advice = gpu_advice(); !advice.empty()) fmt::print("              {}\n", advice);
    fmt::print("OpenGL        {}\n", describe_opengl());
    fmt::print("cache         {}\n", user_cache_folder());
    return 0;
}

int convert_command(const std::string& source, const std::string& target) {
    if (extension_of(target) == ".json")
        throw InputError(target + ": the result is TOML; give a name that ends in .toml");
    std::vector<std::string> notes;
    const Scene scene = load_scene(source, {}, &notes);
    if (target.empty()) {
        fmt::print("{}", format_scene(scene));
    } else {
        refuse_to_replace_inputs(scene, source, target);
        save_converted(scene, target, notes);
        fmt::print("Wrote {}\n", target);
    }
    for (const std::string& note : notes) fmt::print(stderr, "{}\n", note);
    return 0;
}

}  // namespace wavetank

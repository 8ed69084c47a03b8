// `wavetank list`, `info` and `convert`.
#include <fmt/core.h>

#include <algorithm>

#include "app/cli/commands.hpp"
#include "render/context.hpp"
#include "sim/compute/backend.hpp"
#include "sim/core/words.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {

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
        prepare_folder(folder_of(target));
        save_scene(scene, target, notes);
        fmt::print("Wrote {}\n", target);
    }
    for (const std::string& note : notes) fmt::print(stderr, "{}\n", note);
    return 0;
}

}  // namespace wavetank

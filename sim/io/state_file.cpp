#include "sim/io/state_file.hpp"

#include "sim/io/carried_files.hpp"
#include "sim/io/saved_scene.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

constexpr std::string_view world_prefix = "world/";

}  // namespace

ContainerParts parts_of_state(const State& state) {
    ContainerParts parts{{"scene", format_saved_scene(state.scene)}};
    Scene scene = state.scene;
    visit_file_paths(scene, [&](std::string& path, const std::string&) {
        parts["folder"] = scene.folder;
        carry_file(parts, scene.folder, path);
    });
    for (const auto& [name, bytes] : state.chunks) {
        parts[std::string(world_prefix) + name].assign(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    }
    return parts;
}

State state_from_parts(const ContainerParts& parts, const std::string& name) {
    if (!parts.contains("scene")) reject_damaged(name, "it holds no scene");
    State state{read_saved_scene(parts.at("scene"), name + " (its scene)"), {}};
    if (parts.contains("folder")) state.scene.folder = parts.at("folder");
    try {
        check_scene(state.scene);
    } catch (const InputError& error) {
        throw InputError(name + ": " + error.what());
    }
    visit_file_paths(state.scene, [&](std::string& path, const std::string&) {
        path = unpack_file(parts, state.scene.folder, path, name);
    });
    for (const auto& [part, bytes] : parts) {
        if (!part.starts_with(world_prefix)) continue;
        const auto* first = reinterpret_cast<const std::byte*>(bytes.data());
        state.chunks[part.substr(world_prefix.size())].assign(first, first + bytes.size());
    }
    return state;
}

void save_state(const State& state, const std::string& path) {
    write_file_atomically(path, pack_container(ContainerKind::state, parts_of_state(state)));
}

State load_state(const std::string& path) {
    const auto limit = static_cast<std::size_t>(machine_memory() / 3);
    return state_from_parts(unpack_container(ContainerKind::state, read_file(path, limit), path), path);
}

}  // namespace wavetank

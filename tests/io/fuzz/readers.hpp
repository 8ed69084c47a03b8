// Each of our readers, fed any bytes. All that may come out is a result or an InputError.
#pragma once

#include <stdexcept>

#include "sim/geometry/mesh_file.hpp"
#include "sim/io/frame_files.hpp"
#include "sim/io/replayer.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/io/scene_reader.hpp"
#include "sim/io/splishsplash/bgeo.hpp"
#include "sim/io/splishsplash/import.hpp"
#include "sim/io/state_file.hpp"
#include "sim/io/take/take.hpp"
#include "sim/scene/limits.hpp"
#include "sim/scene/motion_table.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"
#include "sim/system/text.hpp"
#include "sim/world/watchdog.hpp"

namespace wavetank {

inline bool survives_its_file(const Scene& scene) {
    try {
        return parse_scene(format_scene(scene)) == scene;
    } catch (const InputError&) {
        return false;
    }
}

/// A large scene is only slow, and hides the finds.
inline bool is_small(const Scene& scene) {
    return std::ranges::all_of(scene.bodies, [&](const BodyDef& body) {
        return max3(nominal_size(body.shape) * abs(body.shape.stretch)) * body.shape.scale <
               40 * scene.simulation.spacing;
    });
}

inline void step_from(const State& state) {
    if (state.chunks.empty() || !is_small(state.scene)) return;
    World world(state);
    Watchdog watchdog;
    watchdog.restore(state);
    try {
        for (int step = 0; step < 2; ++step) {
            world.step();
            watchdog.observe(world);
        }
    } catch (const DivergedError&) {
        return;
    }
    world.read_probes();
    world.particles();
}

inline std::string as_file(const std::string& name, std::string_view bytes) {
    std::string path = private_temporary_folder() + "/fuzz/" + name;
    prepare_folder(folder_of(path));
    write_file(path, bytes);
    return path;
}

/// From a row of a byte for the part, a time and a text, for each record.
inline std::string sealed_take(std::string_view records) {
    std::string file = take_mark();
    for (ByteReader in(records, "input"); !in.done();) {
        const auto part = static_cast<TakePart>(in.number<std::uint8_t>());
        const auto time = in.number<double>();
        file += pack_record(part, time, in.text());
    }
    return file;
}

inline void play_take(std::string_view bytes) {
    Take take(as_file("input.take", bytes.starts_with("WAVETAKE") ? std::string(bytes) : sealed_take(bytes)));
    take.check();
    for (std::size_t frame = 0; frame < take.frames() && is_small(take.scene()); ++frame) {
        take.moment_at(take.time_of(frame));
        if (frame > 0) take.moment_at(0.3 * take.time_of(frame - 1) + 0.7 * take.time_of(frame));
    }
}

/// Whether the bytes were accepted. Those of a state, recording or take that lack its mark count as its payload,
/// since random changes never pass the checksum.
inline bool feed_reader(std::string_view reader, std::string_view bytes) {
    const ContainerKind kind = reader == "state" ? ContainerKind::state : ContainerKind::recording;
    try {
        if (reader == "scene") {
            read_scene_source(decode_text(bytes, "input"), "input", FarScene::moves);
            const Scene scene = parse_scene(decode_text(bytes, "input"));
            if (!survives_its_file(scene)) throw std::logic_error("this scene changes when it is saved and read");
        } else if (reader == "table") {
            parse_motion_table(decode_text(bytes, "input"), "input");
        } else if (reader == "bgeo") {
            parse_bgeo(bytes, "input");
        } else if (reader == "obj" || reader == "stl" || reader == "ply") {
            read_mesh_file(as_file("mesh." + std::string(reader), bytes));
        } else if (reader == "frames") {
            cut_frames(folder_of(as_file("frames.csv", bytes)), 1);
        } else if (reader == "json") {
            std::vector<std::string> notes;
            check_scene(import_splishsplash(decode_text(bytes, "input"), "input", notes));
        } else if (reader == "state" || reader == "recording") {
            const std::string file = bytes.starts_with("WAVETANK") ? std::string(bytes) : seal_container(kind, bytes);
            const ContainerParts parts = unpack_container(kind, file, "input");
            if (kind == ContainerKind::state) step_from(state_from_parts(parts, "input"));
            if (kind == ContainerKind::recording) step_from(recording_from_parts(parts, "input").start);
        } else if (reader == "take") {
            play_take(bytes);
        } else {
            throw std::invalid_argument(
                "the readers are scene, table, bgeo, obj, stl, ply, frames, json, state, recording and take");
        }
    } catch (const InputError&) {
        return false;
    }
    return true;
}

}  // namespace wavetank

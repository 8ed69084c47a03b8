// Each of our readers, fed any bytes. All that may come out is a result or an InputError.
#pragma once

#include <stdexcept>

#include "sim/io/recording.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/io/splishsplash/bgeo.hpp"
#include "sim/io/splishsplash/import.hpp"
#include "sim/io/state_file.hpp"
#include "sim/scene/motion_table.hpp"
#include "sim/system/text.hpp"

namespace wavetank {

inline bool survives_its_file(const Scene& scene) {
    try {
        return parse_scene(format_scene(scene)) == scene;
    } catch (const InputError&) {
        return false;
    }
}

/// Whether the bytes were accepted. Those of a state or recording that lack its mark count as its payload,
/// since random changes never pass the checksum.
inline bool feed_reader(std::string_view reader, std::string_view bytes) {
    const ContainerKind kind = reader == "state" ? ContainerKind::state : ContainerKind::recording;
    try {
        if (reader == "scene") {
            const Scene scene = parse_scene(decode_text(bytes, "input"));
            if (!survives_its_file(scene)) throw std::logic_error("this scene changes when it is saved and read");
        } else if (reader == "table") {
            parse_motion_table(decode_text(bytes, "input"), "input");
        } else if (reader == "bgeo") {
            parse_bgeo(bytes, "input");
        } else if (reader == "json") {
            std::vector<std::string> notes;
            check_scene(import_splishsplash(decode_text(bytes, "input"), "input", notes));
        } else if (reader == "state" || reader == "recording") {
            const std::string file = bytes.starts_with("WAVETANK") ? std::string(bytes) : seal_container(kind, bytes);
            const ContainerParts parts = unpack_container(kind, file, "input");
            if (kind == ContainerKind::state) state_from_parts(parts, "input");
            if (kind == ContainerKind::recording) recording_from_parts(parts, "input");
        } else {
            throw std::invalid_argument("the readers are scene, table, bgeo, json, state and recording");
        }
    } catch (const InputError&) {
        return false;
    }
    return true;
}

}  // namespace wavetank

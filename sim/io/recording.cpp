#include "sim/io/recording.hpp"

#include <algorithm>

#include "sim/io/carried_files.hpp"
#include "sim/io/saved_scene.hpp"
#include "sim/io/state_file.hpp"
#include "sim/scene/section.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

// These numbers are part of the format.
enum class ValueTag : std::uint8_t { unset, flag, number, text, vector, rows };
enum class CommandTag : std::uint8_t { set, add, remove };

void write_vector(ByteWriter& out, Vec4 vector) {
    for (int axis = 0; axis < 3; ++axis) out.number(vector[axis]);
}

Vec4 read_vector(ByteReader& in) {
    Vec4 vector;
    for (int axis = 0; axis < 3; ++axis) vector.set(axis, in.number<float>());
    return vector;
}

double read_time(ByteReader& in, double earliest) {
    const auto time = in.number<double>();
    if (!(time >= earliest && time <= 1e12)) in.reject("its times are out of order");
    return time;
}

void write_value(ByteWriter& out, const Value& value) {
    if (const auto* flag = std::get_if<bool>(&value)) {
        out.number(ValueTag::flag);
        out.number<std::uint8_t>(*flag ? 1 : 0);
    } else if (const auto* number = std::get_if<double>(&value)) {
        out.number(ValueTag::number);
        out.number(*number);
    } else if (const auto* text = std::get_if<std::string>(&value)) {
        out.number(ValueTag::text);
        out.text(*text);
    } else if (const auto* vector = std::get_if<Vec4>(&value)) {
        out.number(ValueTag::vector);
        write_vector(out, *vector);
    } else if (const auto* rows = std::get_if<Rows>(&value)) {
        out.number(ValueTag::rows);
        out.number<std::uint64_t>(rows->size());
        for (const auto& row : *rows) {
            out.number<std::uint64_t>(row.size());
            for (const double entry : row) out.number(entry);
        }
    } else {
        out.number(ValueTag::unset);
    }
}

Value read_value(ByteReader& in) {
    switch (in.number<ValueTag>()) {
        case ValueTag::unset: return {};
        case ValueTag::flag: return in.number<std::uint8_t>() != 0;
        case ValueTag::number: return in.number<double>();
        case ValueTag::text: return std::string(in.text());
        case ValueTag::vector: return read_vector(in);
        case ValueTag::rows: {
            Rows rows;
            for (auto count = in.number<std::uint64_t>(); count > 0; --count) {
                auto& row = rows.emplace_back();
                for (auto size = in.number<std::uint64_t>(); size > 0; --size) row.push_back(in.number<double>());
            }
            return rows;
        }
    }
    in.reject("a value is of no known kind");
}

void write_keys(ByteWriter& out, const Keys& keys) {
    out.number<std::uint64_t>(keys.size());
    for (const auto& [key, value] : keys) {
        out.text(key);
        write_value(out, value);
    }
}

Keys read_keys(ByteReader& in) {
    Keys keys;
    for (auto count = in.number<std::uint64_t>(); count > 0; --count) {
        std::string key(in.text());
        keys.emplace_back(std::move(key), read_value(in));
    }
    return keys;
}

void write_command(ByteWriter& out, const Command& command) {
    if (const auto* set = std::get_if<SetParameter>(&command)) {
        out.number(CommandTag::set);
        out.text(set->path);
        write_value(out, set->value);
    } else if (const auto* add = std::get_if<AddItem>(&command)) {
        out.number(CommandTag::add);
        out.text(add->section);
        write_keys(out, add->keys);
    } else {
        out.number(CommandTag::remove);
        out.text(std::get<RemoveItem>(command).path);
    }
}

Command read_command(ByteReader& in) {
    const auto tag = in.number<CommandTag>();
    std::string subject(in.text());
    if (tag == CommandTag::set) return SetParameter{std::move(subject), read_value(in)};
    if (tag == CommandTag::remove) return RemoveItem{std::move(subject)};
    if (tag != CommandTag::add) in.reject("a command is of no known kind");
    return AddItem{std::move(subject), read_keys(in)};
}

std::vector<std::string_view> keys_that_hold_paths() {
    std::vector<std::string_view> keys;
    Scene blank;
    for (const Section& section : sections()) {
        if (section.is_list()) section.append(blank);
        for (const Parameter& parameter : section.parameters(blank, 0)) {
            if (parameter.kind == ValueKind::file) keys.push_back(parameter.key);
        }
    }
    return keys;
}

std::vector<std::string*> paths_in(Command& command) {
    static const std::vector<std::string_view> file_keys = keys_that_hold_paths();
    std::vector<std::string*> paths;
    const auto consider = [&](std::string_view key, Value& value) {
        auto* path = std::get_if<std::string>(&value);
        if (path == nullptr || path->empty()) return;
        if (std::find(file_keys.begin(), file_keys.end(), key) != file_keys.end()) paths.push_back(path);
    };
    if (auto* set = std::get_if<SetParameter>(&command))
        consider(set->path.substr(set->path.rfind('.') + 1), set->value);
    if (auto* add = std::get_if<AddItem>(&command)) {
        for (auto& [key, value] : add->keys) consider(key, value);
    }
    return paths;
}

bool same_view(CameraSample a, const CameraSample& b) {
    a.time = b.time;
    return a == b;
}

}  // namespace

void Recording::note_camera(const CameraSample& sample) {
    while (!camera.empty() && camera.back().time >= sample.time) camera.pop_back();
    // A camera at rest needs only the first and the last sample of its rest.
    const std::size_t count = camera.size();
    if (count >= 2 && same_view(sample, camera[count - 1]) && same_view(sample, camera[count - 2])) camera.pop_back();
    camera.push_back(sample);
}

std::optional<CameraSample> Recording::camera_at(double time) const {
    if (camera.empty()) return std::nullopt;
    const auto next = std::partition_point(camera.begin(), camera.end(), [&](const auto& s) { return s.time <= time; });
    if (next == camera.begin() || next == camera.end()) return next == camera.end() ? camera.back() : camera.front();
    const CameraSample& last = *(next - 1);
    const auto t = static_cast<float>((time - last.time) / (next->time - last.time));
    return CameraSample{time, last.position + t * (next->position - last.position),
                        last.target + t * (next->target - last.target), last.fov + t * (next->fov - last.fov)};
}

ContainerParts parts_of_recording(const Recording& recording) {
    ContainerParts parts = parts_of_state(recording.start);
    ByteWriter commands;
    ByteWriter implied;
    for (AppliedCommand applied : recording.commands) {
        commands.number(applied.step);
        commands.number(applied.time);
        write_command(commands, applied.command);
        if (const auto* add = std::get_if<AddItem>(&applied.command)) write_keys(implied, keys_implied_by(*add));
        for (const std::string* path : paths_in(applied.command))
            carry_file(parts, recording.start.scene.folder, *path);
    }
    ByteWriter camera;
    for (const CameraSample& sample : recording.camera) {
        camera.number(sample.time);
        write_vector(camera, sample.position);
        write_vector(camera, sample.target);
        camera.number(sample.fov);
    }
    ByteWriter end;
    end.number(recording.end_step);
    end.number(recording.end_time);
    end.number(recording.end_hash);
    parts["commands"] = std::move(commands.bytes);
    parts["implied"] = std::move(implied.bytes);
    parts["camera"] = std::move(camera.bytes);
    parts["end"] = std::move(end.bytes);
    return parts;
}

Recording recording_from_parts(const ContainerParts& parts, const std::string& name) {
    const auto reader_of = [&](const std::string& part) {
        if (!parts.contains(part)) reject_damaged(name, "its part \"" + part + "\" is missing");
        return ByteReader(parts.at(part), name);
    };
    Recording recording{.start = state_from_parts(parts, name)};
    ByteReader implied = parts.contains("implied") ? reader_of("implied") : ByteReader({}, name);
    for (ByteReader in = reader_of("commands"); !in.done();) {
        const double earliest = recording.commands.empty() ? 0 : recording.commands.back().time;
        AppliedCommand applied{in.number<std::int64_t>(), read_time(in, earliest), read_command(in)};
        if (auto* add = std::get_if<AddItem>(&applied.command)) {
            keep_meaning(*add, implied.done() ? Keys() : read_keys(implied));
        }
        for (std::string* path : paths_in(applied.command)) {
            *path = unpack_file(parts, recording.start.scene.folder, *path, name);
        }
        recording.commands.push_back(std::move(applied));
    }
    for (ByteReader in = reader_of("camera"); !in.done();) {
        const double earliest = recording.camera.empty() ? 0 : recording.camera.back().time;
        const CameraSample sample{read_time(in, earliest), read_vector(in), read_vector(in), in.number<float>()};
        if (!is_finite(sample.position - sample.target) || !(sample.fov > 0 && sample.fov < 180)) {
            in.reject("its camera is impossible");
        }
        recording.camera.push_back(sample);
    }
    ByteReader end = reader_of("end");
    recording.end_step = end.number<std::int64_t>();
    recording.end_time = read_time(end, 0);
    recording.end_hash = end.number<std::uint64_t>();
    return recording;
}

void save_recording(const Recording& recording, const std::string& path) {
    write_file_atomically(path, pack_container(ContainerKind::recording, parts_of_recording(recording)));
}

Recording load_recording(const std::string& path) {
    const auto limit = static_cast<std::size_t>(machine_memory() / 3);
    return recording_from_parts(unpack_container(ContainerKind::recording, read_file(path, limit), path), path);
}

}  // namespace wavetank

#include "sim/io/carried_files.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include <charconv>
#include <filesystem>
#include <vector>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"

namespace wavetank {
namespace {

namespace fs = std::filesystem;

/// Whether the name stays inside whatever folder it is put in.
bool stays_inside(std::string_view name) {
    for (const std::string_view part : split(name, '/')) {
        if (part.empty() || part == ".." || part.size() > 255 || part.find('\0') != std::string::npos) return false;
    }
    return true;
}

/// The values of the "uri" keys, with their %20 and the like decoded.
std::vector<std::string> gltf_references(std::string_view text) {
    std::vector<std::string> names;
    for (auto at = text.find("\"uri\""); at != std::string::npos; at = text.find("\"uri\"", at + 5)) {
        const std::size_t open = text.find('"', at + 5);
        if (open == std::string::npos || text.substr(open + 1).starts_with("data:")) continue;
        std::string& name = names.emplace_back();
        for (std::size_t i = open + 1; i < text.size() && text[i] != '"'; ++i) {
            unsigned char code = text[i];
            if (code == '%' && i + 2 < text.size()) {
                std::from_chars(&text[i + 1], &text[i + 1] + 2, code, 16);
                i += 2;
            }
            if (code != '\\') name += static_cast<char>(code);
        }
    }
    return names;
}

bool holds(const fs::path& path, std::string_view bytes) {
    std::error_code error;
    if (!fs::is_regular_file(path, error) || fs::file_size(path, error) != bytes.size()) return false;
    try {
        return read_file(path.string()) == bytes;
    } catch (const InputError&) {
        return false;
    }
}

using Bundle = std::vector<std::pair<std::string_view, std::string_view>>;

std::string write_bundle(const Bundle& files, const fs::path& folder) {
    for (const auto& [name, bytes] : files) {
        const fs::path path = folder / name;
        if (holds(path, bytes)) continue;
        prepare_folder(path.parent_path().string());
        write_file_atomically(path.string(), bytes);
    }
    return fs::absolute(folder / files.front().first).string();
}

std::string cache_bundle(const Bundle& files, std::string_view contents) {
    const std::string key = fmt::format("{:016x}", XXH64(contents.data(), contents.size(), 0));
    try {
        return write_bundle(files, fs::path(user_cache_folder()) / "files" / key);
    } catch (const std::runtime_error&) {
        return write_bundle(files, fs::path(private_temporary_folder()) / key);
    }
}

}  // namespace

void carry_file(ContainerParts& parts, const std::string& folder, const std::string& path) {
    const std::string found = resolve_path(folder, path);
    if (parts.contains("file/" + path) || !is_file(found)) return;
    const std::string bytes = read_file(found);
    ByteWriter bundle;
    bundle.text(fs::path(found).filename().string());
    bundle.text(bytes);
    for (const std::string& name : gltf_references(extension_of(found) == ".gltf" ? bytes : std::string())) {
        const std::string beside = resolve_path(folder_of(found), name);
        if (!stays_inside(name) || extension_of(name) != ".bin" || !is_file(beside)) continue;
        bundle.text(name);
        bundle.text(read_file(beside));
    }
    parts["file/" + path] = std::move(bundle.bytes);
}

std::string unpack_file(const ContainerParts& parts, const std::string& folder, const std::string& path,
                        const std::string& name) {
    const auto part = parts.find("file/" + path);
    if (part == parts.end()) return path;
    const fs::path original = resolve_path(folder, path);
    Bundle files;
    bool unchanged = true;
    for (ByteReader reader(part->second, name); files.empty() || !reader.done();) {
        const std::string_view file = reader.text();
        if (!stays_inside(file)) reader.reject("a file in it has an impossible name");
        files.emplace_back(file, reader.text());
        unchanged =
            unchanged && holds(files.size() == 1 ? original : original.parent_path() / file, files.back().second);
    }
    if (unchanged) return path;
    return cache_bundle(files, part->second);
}

std::string keep_in_cache(const std::string& file_name, std::string_view bytes) {
    return cache_bundle({{file_name, bytes}}, bytes);
}

}  // namespace wavetank

#include "sim/geometry/mesh_bytes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <utility>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"
#include "sim/geometry/mesh_file.hpp"
#include "sim/system/text.hpp"

namespace wavetank {
namespace {

using Words = std::vector<std::string_view>;

/// Calls `visit(words, line number)` for each line that has words before any comment.
template <class Visit>
void for_each_line(std::string_view text, Visit visit) {
    constexpr std::string_view blanks = " \t\r";
    Words words;
    for (std::size_t number = 1; !text.empty(); ++number) {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        line = line.substr(0, line.find('#'));
        words.clear();
        for (std::size_t at = line.find_first_not_of(blanks); at != std::string_view::npos;
             at = line.find_first_not_of(blanks, at)) {
            words.push_back(line.substr(at, line.find_first_of(blanks, at) - at));
            at += words.back().size();
        }
        if (!words.empty()) visit(words, number);
    }
}

void add_line(std::string& text, const Words& words) {
    for (const std::string_view word : words) text.append(word).push_back(' ');
    text.back() = '\n';
}

/// NaN if the word is no number. A decimal comma is taken.
double number_in(std::string_view word) {
    std::string digits(word.substr(word.starts_with('+') ? 1 : 0));
    std::ranges::replace(digits, ',', '.');
    double value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return error == std::errc() && end == digits.data() + digits.size() ? value : std::nan("");
}

/// The numbers are written afresh, since Assimp misreads some spellings, such as ".5".
std::string vertex_line(const Words& words, const std::string& path, std::size_t line) {
    const auto coordinate = [&](std::size_t k) { return k < words.size() ? number_in(words[k]) : std::nan(""); };
    const std::array<double, 3> point{coordinate(1), coordinate(2), coordinate(3)};
    if (std::isfinite(point[0] + point[1] + point[2]))
        return fmt::format("{} {:.9g} {:.9g} {:.9g}\n", words[0], point[0], point[1], point[2]);
    throw InputError(
        fmt::format("{}:{}: a vertex needs three finite numbers: mend the line, or export the mesh again", path, line));
}

[[noreturn]] void refuse_as_cut_short(const std::string& path) {
    throw InputError(path + " is cut short or damaged: copy or export it again");
}

/// Only vertices and faces are kept, so that missing materials, normals or texture coordinates cannot matter.
std::string tidied_obj(std::string text, const std::string& path) {
    for (std::size_t at = text.find("\\\n"); at != std::string::npos; at = text.find("\\\n", at)) {
        const std::size_t start = text.rfind('\n', at) + 1;
        if (text[start] == 'f' || text[start] == 'v') text[at] = text[at + 1] = ' ';
        ++at;
    }
    std::string result;
    std::size_t triangles = 0;
    double vertices = 0;
    for_each_line(text, [&](Words& words, std::size_t line) {
        if (words[0] == "v") {
            result += vertex_line(words, path, line);
            ++vertices;
        } else if (words[0] == "f" && words.size() >= 4) {
            for (std::size_t k = 1; k < words.size(); ++k) {
                words[k] = words[k].substr(0, words[k].find('/'));
                const double corner = std::abs(number_in(words[k]));
                if (corner >= 1 && corner <= vertices && corner == std::floor(corner)) continue;
                throw InputError(
                    fmt::format("{}:{}: a face names vertex {}, but {} come before it: export the mesh again", path,
                                line, words[k].substr(0, 20), vertices));
            }
            if ((triangles += words.size() - 3) > most_triangles) refuse_triangle_count(path);
            add_line(result, words);
        }
    });
    if (triangles == 0) throw InputError(path + " has no faces: export it as a surface");
    return result;
}

std::string tidied_text_stl(const std::string& text, const std::string& path) {
    std::string result = "solid mesh\n";
    std::size_t corners = 0;
    bool ended = false;
    for_each_line(text, [&](const Words& words, std::size_t line) {
        ended = words[0].starts_with("endsolid") || words[0] == "endfacet" || words[0] == "end";
        if (words[0] != "vertex") return;
        if (corners % 3 == 0) result += "facet normal 0 0 1\n";
        result += vertex_line(words, path, line);
        if (++corners > 3 * most_triangles) refuse_triangle_count(path);
    });
    if (corners == 0 || corners % 3 != 0 || !ended) refuse_as_cut_short(path);
    return result + "endsolid mesh\n";
}

/// A binary STL may begin with "solid" too, so its size decides.
std::string tidied_stl(std::string bytes, const std::string& path) {
    constexpr std::size_t header = 84;
    constexpr std::size_t facet = 50;
    std::uint32_t count = 0;
    if (bytes.size() >= header) std::memcpy(&count, &bytes[header - sizeof count], sizeof count);
    if (count > 0 && header + facet * count <= bytes.size()) {
        if (header + facet * count == bytes.size() ||
            bytes.substr(0, 1024).find(std::string("f\0a\0c\0e\0t", 9)) == std::string::npos) {
            if (count > most_triangles) refuse_triangle_count(path);
            bytes.resize(header + facet * count);
            return bytes;
        }
    }
    std::string text;
    try {
        text = lower_case(decode_text(bytes, path));
    } catch (const InputError&) {
        refuse_as_cut_short(path);
    }
    return tidied_text_stl(text, path);
}

/// Sizes in bytes. Only a list has a count.
struct PlyProperty {
    std::size_t count_size = 0;
    std::size_t value_size = 0;
};

struct PlyElement {
    std::size_t count = 0;
    std::vector<PlyProperty> properties;
};

/// 0 for an unknown type.
std::size_t ply_size(std::string_view type) {
    const auto is_one_of = [&](std::initializer_list<std::string_view> names) {
        return std::ranges::count(names, type) > 0;
    };
    if (is_one_of({"char", "uchar", "int8", "uint8"})) return 1;
    if (is_one_of({"short", "ushort", "int16", "uint16"})) return 2;
    if (is_one_of({"int", "uint", "float", "int32", "uint32", "float32"})) return 4;
    return is_one_of({"double", "float64"}) ? 8 : 0;
}

/// Adds the lines that matter to `tidied`.
std::vector<PlyElement> read_ply_header(std::string_view header, const std::string& path, std::string& tidied) {
    std::vector<PlyElement> elements;
    std::string coordinates;
    std::string_view element;
    for_each_line(header, [&](const Words& words, std::size_t /*line*/) {
        if (words[0] == "element") {
            const double count = words.size() == 3 ? number_in(words[2]) : -1;
            if (!(count >= 0) || words[2].find_first_not_of("0123456789") != std::string_view::npos)
                refuse_as_cut_short(path);
            if (count > 3.0 * most_triangles) refuse_triangle_count(path);
            elements.push_back({static_cast<std::size_t>(count), {}});
            element = words[1];
        } else if (words[0] == "property") {
            const bool list = words.size() == 5 && words[1] == "list";
            if (elements.empty() || (!list && words.size() != 3)) refuse_as_cut_short(path);
            const PlyProperty property{list ? ply_size(words[2]) : 0, ply_size(words[words.size() - 2])};
            if (property.value_size == 0 || (list && (property.count_size == 0 || property.count_size > 4)))
                refuse_as_cut_short(path);
            elements.back().properties.push_back(property);
            if (element == "vertex" && !list && words[2].size() == 1) coordinates += words[2];
        } else if (words[0] != "ply" && words[0] != "format" && words[0] != "end_header") {
            return;
        }
        add_line(tidied, words);
    });
    const auto is_hollow = [](const PlyElement& each) { return each.count > 0 && each.properties.empty(); };
    const auto has = [&](char axis) { return coordinates.find(axis) != std::string::npos; };
    if (!has('x') || !has('y') || !has('z') || std::ranges::any_of(elements, is_hollow)) refuse_as_cut_short(path);
    return elements;
}

/// Takes one item off the front of binary data. Empty if the data ends first.
std::string_view take_ply_item(std::string_view& data, const PlyElement& element, bool big_endian) {
    std::size_t size = 0;
    for (const auto [count_size, value_size] : element.properties) {
        if (size + count_size > data.size()) return {};
        std::size_t count = count_size > 0 ? 0 : 1;
        for (std::size_t k = 0; k < count_size; ++k) {
            count = 256 * count + static_cast<unsigned char>(data[size + (big_endian ? k : count_size - 1 - k)]);
        }
        size += count_size + count * value_size;
    }
    if (size > data.size()) return {};
    return std::exchange(data, data.substr(size)).substr(0, size);
}

/// Assimp would take a first byte that looks like a line feed for part of the header, so each item gets a spare one.
std::string tidied_binary_ply(const std::string& header, std::string_view data, const std::vector<PlyElement>& elements,
                              const std::string& path) {
    std::string result;
    for_each_line(header, [&](const Words& words, std::size_t /*line*/) {
        add_line(result, words);
        if (words[0] == "element") result += "property uchar spare\n";
    });
    const bool big_endian = header.find("binary_big_endian") != std::string::npos;
    for (const PlyElement& element : elements) {
        for (std::size_t i = 0; i < element.count; ++i) {
            const std::string_view item = take_ply_item(data, element, big_endian);
            if (item.empty()) refuse_as_cut_short(path);
            result.append(1, '\0').append(item);
        }
    }
    return result;
}

bool fits_ply_element(const Words& words, const PlyElement& element) {
    double at = 0;
    for (const PlyProperty& property : element.properties) {
        if (!(at < static_cast<double>(words.size()))) return false;
        const double count = property.count_size > 0 ? number_in(words[static_cast<std::size_t>(at)]) : 0;
        if (count < 0) return false;
        at += 1 + count;
    }
    const auto is_number = [](std::string_view word) { return word.ends_with("nan") || !std::isnan(number_in(word)); };
    return at == static_cast<double>(words.size()) && std::ranges::all_of(words, is_number);
}

/// Assimp trusts a PLY's counts, so they are all held against the data first.
std::string tidied_ply(const std::string& bytes, const std::string& path) {
    const bool binary = bytes.substr(0, 4096).find("format binary") != std::string::npos;
    const std::string text = binary ? bytes : decode_text(bytes, path);
    const std::size_t body = text.find('\n', text.find("end_header"));
    if (body == std::string::npos) refuse_as_cut_short(path);
    std::string result;
    std::vector<PlyElement> elements = read_ply_header(std::string_view(text).substr(0, body), path, result);
    if (!result.ends_with("\nend_header\n")) refuse_as_cut_short(path);
    const std::string_view data = std::string_view(text).substr(body + 1);
    if (binary) return tidied_binary_ply(result, data, elements, path);
    const auto next_element = [&] {
        return std::ranges::find_if(elements, [](const PlyElement& each) { return each.count > 0; });
    };
    for_each_line(data, [&](const Words& words, std::size_t /*line*/) {
        const auto element = next_element();
        if (element == elements.end()) return;
        if (!fits_ply_element(words, *element)) refuse_as_cut_short(path);
        --element->count;
        add_line(result, words);
    });
    if (next_element() != elements.end()) refuse_as_cut_short(path);
    return result;
}

}  // namespace

void refuse_triangle_count(const std::string& path) {
    throw InputError(
        fmt::format("{} has more than {} triangles: decimate it; detail below the particle spacing is lost anyway",
                    path, most_triangles));
}

std::string tidied_mesh_bytes(const std::string& path) {
    const std::string extension = extension_of(path);
    if (extension == ".obj") return tidied_obj(lower_case(read_text_file(path, largest_mesh_file)), path);
    if (extension == ".stl") return tidied_stl(read_file(path, largest_mesh_file), path);
    if (extension == ".ply") return tidied_ply(read_file(path, largest_mesh_file), path);
    if (extension == ".gltf") return read_text_file(path, largest_mesh_file);
    if (extension == ".glb" || extension == ".fbx") return read_file(path, largest_mesh_file);
    throw InputError(path +
                     " is not a kind of mesh that can be read: export it as .obj, .stl, .ply, .gltf, .glb or .fbx");
}

}  // namespace wavetank

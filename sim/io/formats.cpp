#include "sim/io/formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <functional>

#include "sim/io/container.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

/// With the fewest digits that read back as the same number.
template <class T>
void append_number(std::string& text, T value, char after) {
    std::array<char, 32> digits{};
    text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
    text += after;
}

template <class T>
void append_big_endian(std::string& bytes, T value) {
    const auto bits = std::bit_cast<std::uint32_t>(value);
    for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(bits >> shift);
}

void append_big_endian(std::string& bytes, Vec4 value) {
    for (int axis = 0; axis < 3; ++axis) append_big_endian(bytes, value[axis]);
}

std::string vtk_start(std::size_t points) {
    return fmt::format("# vtk DataFile Version 4.2\nwavetank\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS {} float\n",
                       points);
}

void append_cell_types(std::string& bytes, std::size_t cells, int type) {
    bytes += fmt::format("\nCELL_TYPES {}\n", cells);
    for (std::size_t i = 0; i < cells; ++i) append_big_endian(bytes, type);
}

std::string json_text(std::string_view text) {
    std::string result = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') result += '\\';
        result +=
            static_cast<unsigned char>(c) < 0x20 ? fmt::format("\\u{:04x}", static_cast<int>(c)) : std::string(1, c);
    }
    return result + '"';
}

}  // namespace

std::string particles_as_csv(std::span<const DrawParticle> particles) {
    std::string text = "id,x,y,z,vx,vy,vz,density,pressure,temperature\n";
    for (const DrawParticle& p : particles) {
        append_number(text, p.id, ',');
        for (const float value : {p.x, p.y, p.z, p.vx, p.vy, p.vz, p.density, p.pressure})
            append_number(text, value, ',');
        append_number(text, p.temperature, '\n');
    }
    return text;
}

std::string particles_as_vtk(std::span<const DrawParticle> particles) {
    constexpr int vertex_cell = 1;
    const std::size_t count = particles.size();
    std::string bytes = vtk_start(count);
    for (const DrawParticle& p : particles) append_big_endian(bytes, p.position());
    bytes += fmt::format("\nCELLS {} {}\n", count, 2 * count);
    for (std::uint32_t i = 0; i < count; ++i) {
        append_big_endian(bytes, 1);
        append_big_endian(bytes, i);
    }
    append_cell_types(bytes, count, vertex_cell);
    bytes += fmt::format("\nPOINT_DATA {}\nFIELD FieldData 5", count);
    const auto field = [&](const char* name, int components, const char* type, auto value_of) {
        bytes += fmt::format("\n{} {} {} {}\n", name, components, count, type);
        for (const DrawParticle& p : particles) append_big_endian(bytes, value_of(p));
    };
    field("id", 1, "unsigned_int", [](const DrawParticle& p) { return p.id; });
    field("velocity", 3, "float", [](const DrawParticle& p) { return p.velocity(); });
    field("density", 1, "float", [](const DrawParticle& p) { return p.density; });
    field("pressure", 1, "float", [](const DrawParticle& p) { return p.pressure; });
    field("temperature", 1, "float", [](const DrawParticle& p) { return p.temperature; });
    bytes += '\n';
    return bytes;
}

std::string particles_as_ply(std::span<const DrawParticle> particles) {
    ByteWriter file{fmt::format("ply\nformat binary_little_endian 1.0\nelement vertex {}\n", particles.size())};
    for (const char* name : {"x", "y", "z", "vx", "vy", "vz", "density", "pressure", "temperature"}) {
        file.bytes += fmt::format("property float {}\n", name);
    }
    file.bytes += "property uint id\nproperty uint8 red\nproperty uint8 green\nproperty uint8 blue\nend_header\n";
    for (const DrawParticle& p : particles) {
        for (const float value : {p.x, p.y, p.z, p.vx, p.vy, p.vz, p.density, p.pressure, p.temperature})
            file.number(value);
        file.number(p.id);
        for (const unsigned shift : {0U, 8U, 16U}) file.number(static_cast<std::uint8_t>(p.color >> shift));
    }
    return std::move(file.bytes);
}

std::string mesh_as_obj(const Mesh& mesh) {
    std::string text = "# wavetank; metres, y up\n";
    for (const Vec4 vertex : mesh.vertices) {
        text += "v ";
        for (int axis = 0; axis < 3; ++axis) append_number(text, vertex[axis], axis < 2 ? ' ' : '\n');
    }
    for (const auto& triangle : mesh.triangles) {
        text += "f ";
        for (int corner = 0; corner < 3; ++corner) append_number(text, triangle[corner] + 1, corner < 2 ? ' ' : '\n');
    }
    return text;
}

std::string meshes_as_vtk(std::span<const Mesh> meshes) {
    constexpr int triangle_cell = 5;
    std::string points;
    std::string cells;
    std::string parts;
    Index first = 0;
    int part = 0;
    for (const Mesh& mesh : meshes) {
        for (const Vec4 vertex : mesh.vertices) append_big_endian(points, vertex);
        for (const auto& triangle : mesh.triangles) {
            append_big_endian(cells, 3);
            for (const Index corner : triangle) append_big_endian(cells, first + corner);
            append_big_endian(parts, part);
        }
        first += static_cast<Index>(mesh.vertices.size());
        ++part;
    }
    const std::size_t count = parts.size() / 4;
    std::string bytes = vtk_start(first) + points + fmt::format("\nCELLS {} {}\n", count, 4 * count) + cells;
    append_cell_types(bytes, count, triangle_cell);
    return bytes + fmt::format("\nCELL_DATA {0}\nFIELD FieldData 1\npart 1 {0} int\n", count) + parts + '\n';
}

std::string csv_text(std::string_view text) {
    const bool formula = trimmed(text).find_first_of("=+-@") == 0;
    const bool quote = text.find_first_of(",;\"\n\r\t") != std::string_view::npos;
    std::string cell = quote ? "\"" : "";
    if (formula) cell += '\'';
    for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
    return quote ? cell + '"' : cell;
}

std::string file_name_text(std::string_view name) {
    std::string safe(name.substr(0, 60));
    const auto plain = [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-';
    };
    std::replace_if(safe.begin(), safe.end(), std::not_fn(plain), '_');
    return safe;
}

void JsonObject::raw(std::string_view key, std::string_view json) {
    members_.push_back(fmt::format("{}: {}", json_text(key), json));
}

void JsonObject::text(std::string_view key, std::string_view value) {
    raw(key, json_text(value));
}

void JsonObject::number(std::string_view key, double value) {
    raw(key, std::isfinite(value) ? fmt::format("{}", value) : "null");
}

void JsonObject::list(std::string_view key, const std::vector<JsonObject>& values) {
    std::string json;
    for (const JsonObject& value : values) {
        json += fmt::format("{}\n    {{{}}}", json.empty() ? "" : ",",
                            joined({value.members_.begin(), value.members_.end()}));
    }
    raw(key, json.empty() ? "[]" : fmt::format("[{}\n  ]", json));
}

std::string JsonObject::document() const {
    return fmt::format("{{\n  {}\n}}\n", joined({members_.begin(), members_.end()}, ",\n  "));
}

}  // namespace wavetank

#include "sim/io/formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <functional>

#include "sim/core/words.hpp"
#include "sim/io/container.hpp"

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
    const auto little = std::bit_cast<std::array<char, sizeof(T)>>(value);
    bytes.append(little.rbegin(), little.rend());
}

void append_big_endian(std::string& bytes, Vec4 value) {
    for (int axis = 0; axis < 3; ++axis) append_big_endian(bytes, value[axis]);
}

/// Calls `write` with each coordinate: as it is, or with an origin as a double.
template <class Write>
void write_position(Vec4 position, Vec4 origin, const Write& write) {
    for (int axis = 0; axis < 3; ++axis) {
        if (origin == Vec4()) {
            write(position[axis]);
        } else {
            write(widened(position[axis]) + widened(origin[axis]));
        }
    }
}

const char* position_type(Vec4 origin) {
    return origin == Vec4() ? "float" : "double";
}

void append_vtk_point(std::string& bytes, Vec4 position, Vec4 origin) {
    write_position(position, origin, [&](auto coordinate) { append_big_endian(bytes, coordinate); });
}

std::vector<std::string> columns_of(const FieldValues& field) {
    if (field.components == 1) return {field.name};
    return {field.name + "_x", field.name + "_y", field.name + "_z"};
}

/// Calls `write` with each number of one particle. Only a double holds every whole number of a field.
template <class Write>
void write_field(const FieldValues& field, std::size_t particle, const Write& write) {
    for (int k = 0; k < field.components; ++k) {
        const double number = field.numbers[particle * field.components + k];
        if (field.is_whole) {
            write(number);
        } else {
            write(static_cast<float>(number));
        }
    }
}

const char* field_type(const FieldValues& field) {
    return field.is_whole ? "double" : "float";
}

std::string vtk_start(std::size_t points, Vec4 origin) {
    return fmt::format("# vtk DataFile Version 4.2\nwavetank\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS {} {}\n",
                       points, position_type(origin));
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

std::string position_text(Vec4 position, Vec4 origin, char separator) {
    std::string text;
    write_position(position, origin, [&](auto coordinate) { append_number(text, coordinate, separator); });
    text.pop_back();
    return text;
}

std::string particles_as_csv(std::span<const DrawParticle> particles, const ParticleExtras& extras) {
    std::string text = "id,x,y,z,vx,vy,vz,density,pressure,temperature,";
    for (const FieldValues& field : extras.fields) {
        for (const std::string& column : columns_of(field)) text += csv_text(column) + ',';
    }
    text.back() = '\n';
    const auto cell = [&](auto number) { append_number(text, number, ','); };
    for (std::size_t i = 0; i < particles.size(); ++i) {
        const DrawParticle& p = particles[i];
        cell(p.id);
        write_position(p.position(), extras.origin, cell);
        for (const float value : {p.vx, p.vy, p.vz, p.density, p.pressure, p.temperature}) cell(value);
        for (const FieldValues& field : extras.fields) write_field(field, i, cell);
        text.back() = '\n';
    }
    return text;
}

std::string particles_as_vtk(std::span<const DrawParticle> particles, const ParticleExtras& extras) {
    constexpr int vertex_cell = 1;
    const std::size_t count = particles.size();
    std::string bytes = vtk_start(count, extras.origin);
    for (const DrawParticle& p : particles) append_vtk_point(bytes, p.position(), extras.origin);
    bytes += fmt::format("\nCELLS {} {}\n", count, 2 * count);
    for (std::uint32_t i = 0; i < count; ++i) {
        append_big_endian(bytes, 1);
        append_big_endian(bytes, i);
    }
    append_cell_types(bytes, count, vertex_cell);
    bytes += fmt::format("\nPOINT_DATA {}\nFIELD FieldData {}", count, 5 + extras.fields.size());
    const auto field = [&](const char* name, int components, const char* type, auto value_of) {
        bytes += fmt::format("\n{} {} {} {}\n", name, components, count, type);
        for (const DrawParticle& p : particles) append_big_endian(bytes, value_of(p));
    };
    field("id", 1, "unsigned_int", [](const DrawParticle& p) { return p.id; });
    field("velocity", 3, "float", [](const DrawParticle& p) { return p.velocity(); });
    field("density", 1, "float", [](const DrawParticle& p) { return p.density; });
    field("pressure", 1, "float", [](const DrawParticle& p) { return p.pressure; });
    field("temperature", 1, "float", [](const DrawParticle& p) { return p.temperature; });
    for (const FieldValues& extra : extras.fields) {
        bytes += fmt::format("\n{} {} {} {}\n", extra.name, extra.components, count, field_type(extra));
        for (std::size_t i = 0; i < count; ++i)
            write_field(extra, i, [&](auto number) { append_big_endian(bytes, number); });
    }
    bytes += '\n';
    return bytes;
}

std::string particles_as_ply(std::span<const DrawParticle> particles, const ParticleExtras& extras) {
    ByteWriter file{fmt::format("ply\nformat binary_little_endian 1.0\nelement vertex {}\n", particles.size())};
    const auto declare = [&](const char* type, const std::vector<std::string>& names) {
        for (const std::string& name : names) file.bytes += fmt::format("property {} {}\n", type, name);
    };
    declare(position_type(extras.origin), {"x", "y", "z"});
    declare("float", {"vx", "vy", "vz", "density", "pressure", "temperature"});
    declare("uint", {"id"});
    declare("uint8", {"red", "green", "blue"});
    for (const FieldValues& field : extras.fields) declare(field_type(field), columns_of(field));
    file.bytes += "end_header\n";
    const auto write = [&](auto number) { file.number(number); };
    for (std::size_t i = 0; i < particles.size(); ++i) {
        const DrawParticle& p = particles[i];
        write_position(p.position(), extras.origin, write);
        for (const float value : {p.vx, p.vy, p.vz, p.density, p.pressure, p.temperature}) write(value);
        write(p.id);
        for (const unsigned shift : {0U, 8U, 16U}) write(static_cast<std::uint8_t>(p.color >> shift));
        for (const FieldValues& field : extras.fields) write_field(field, i, write);
    }
    return std::move(file.bytes);
}

std::string mesh_as_obj(const Mesh& mesh, Vec4 origin) {
    std::string text = "# wavetank; metres\n";
    for (const Vec4 vertex : mesh.vertices) text += "v " + position_text(vertex, origin, ' ') + '\n';
    for (const auto& triangle : mesh.triangles) {
        text += "f ";
        for (int corner = 0; corner < 3; ++corner) append_number(text, triangle[corner] + 1, corner < 2 ? ' ' : '\n');
    }
    return text;
}

std::string meshes_as_vtk(std::span<const Mesh> meshes, Vec4 origin) {
    constexpr int triangle_cell = 5;
    std::string points;
    std::string cells;
    std::string parts;
    Index first = 0;
    int part = 0;
    for (const Mesh& mesh : meshes) {
        for (const Vec4 vertex : mesh.vertices) append_vtk_point(points, vertex, origin);
        for (const auto& triangle : mesh.triangles) {
            append_big_endian(cells, 3);
            for (const Index corner : triangle) append_big_endian(cells, first + corner);
            append_big_endian(parts, part);
        }
        first += static_cast<Index>(mesh.vertices.size());
        ++part;
    }
    const std::size_t count = parts.size() / 4;
    std::string bytes = vtk_start(first, origin) + points + fmt::format("\nCELLS {} {}\n", count, 4 * count) + cells;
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

void JsonObject::texts(std::string_view key, const std::vector<std::string>& values) {
    std::string json;
    for (const std::string& value : values)
        json += fmt::format("{}\n    {}", json.empty() ? "" : ",", json_text(value));
    raw(key, json.empty() ? "[]" : fmt::format("[{}\n  ]", json));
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

// Particles and meshes in other programs' formats, as the bytes of a file.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sim/compute/field_values.hpp"
#include "sim/geometry/mesh.hpp"
#include "sim/particles/draw_data.hpp"

namespace wavetank {

/// Here and below, `origin` is added to positions, which then have double precision.
struct ParticleExtras {
    Vec4 origin;
    std::vector<FieldValues> fields;  ///< further columns, in the order of the particles
};

std::string particles_as_csv(std::span<const DrawParticle> particles, const ParticleExtras& extras = {});
/// A legacy binary unstructured grid of vertices.
std::string particles_as_vtk(std::span<const DrawParticle> particles, const ParticleExtras& extras = {});
std::string particles_as_ply(std::span<const DrawParticle> particles, const ParticleExtras& extras = {});

std::string mesh_as_obj(const Mesh& mesh, Vec4 origin = {});
/// One grid, whose cell data `part` says which mesh a triangle is from.
std::string meshes_as_vtk(std::span<const Mesh> meshes, Vec4 origin = {});
/// The three coordinates, with `separator` between them.
std::string position_text(Vec4 position, Vec4 origin, char separator);

/// A CSV cell that a spreadsheet shows as this text, and never takes for a formula.
std::string csv_text(std::string_view text);
/// Letters, digits, - and _ of the name, for use within a file name.
std::string file_name_text(std::string_view name);

/// Writes a JSON object, with its keys in the order given.
class JsonObject {
public:
    void text(std::string_view key, std::string_view value);
    /// What is not finite becomes null.
    void number(std::string_view key, double value);
    void flag(std::string_view key, bool value) { raw(key, value ? "true" : "false"); }
    void texts(std::string_view key, const std::vector<std::string>& values);
    void list(std::string_view key, const std::vector<JsonObject>& values);

    /// One key a line.
    std::string document() const;

private:
    void raw(std::string_view key, std::string_view json);

    std::vector<std::string> members_;
};

}  // namespace wavetank

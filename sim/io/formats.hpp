// Particles and meshes in other programs' formats, as the bytes of a file.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sim/geometry/mesh.hpp"
#include "sim/particles/draw_data.hpp"

namespace wavetank {

std::string particles_as_csv(std::span<const DrawParticle> particles);
/// A legacy binary unstructured grid of vertices.
std::string particles_as_vtk(std::span<const DrawParticle> particles);
std::string particles_as_ply(std::span<const DrawParticle> particles);

std::string mesh_as_obj(const Mesh& mesh);
/// One grid, whose cell data `part` says which mesh a triangle is from.
std::string meshes_as_vtk(std::span<const Mesh> meshes);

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
    void list(std::string_view key, const std::vector<JsonObject>& values);

    /// One key a line.
    std::string document() const;

private:
    void raw(std::string_view key, std::string_view json);

    std::vector<std::string> members_;
};

}  // namespace wavetank

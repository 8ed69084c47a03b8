#include "sim/solid/crust.hpp"

#include <algorithm>

#include "sim/geometry/isosurface.hpp"
#include "sim/geometry/point_grid.hpp"
#include "sim/scene/frozen_name.hpp"

namespace wavetank {
namespace {

/// In spacings: how far a particle's cover, (1 - r^2 / reach^2)^3, extends.
constexpr float cover_reach = 1.5F;
/// Of the cover, at the surface. A flat face then lies about 0.7 spacings out, and a lone particle still shows.
constexpr float crust_cover = 0.65F;
/// In spacings. The grid of a sprawling piece is coarser, so that it has no more nodes than this.
constexpr float finest_cell = 0.5F;
constexpr float most_grid_nodes = 4e6F;
/// The cover of a particle that has all but melted.
constexpr float least_cover = 0.5F;

float cover_at(Vec4 offset) {
    return cube(max(1 - length_squared(offset) / square(cover_reach), 0.0F));
}

Mesh rest_mesh_of(std::span<const FrozenLook> piece, float latent_heat) {
    Bounds bounds;
    for (const FrozenLook& look : piece) bounds.include(look.member.rest);
    bounds = bounds.padded(cover_reach);
    const Vec4 size = bounds.size();
    const float cell = max(finest_cell, std::cbrt(size.x * size.y * size.z / most_grid_nodes));
    ScalarGrid grid = ScalarGrid::around(bounds, cell, crust_cover);
    for (const FrozenLook& look : piece) {
        const float thawed = latent_heat > 0 ? min(look.matter.latent_heat / latent_heat, 1.0F) : 0;
        const float strength = 1 - (1 - least_cover) * thawed;
        const Vec4 low = (look.member.rest - splat(cover_reach) - grid.origin) / cell;
        const Vec4 high = (look.member.rest + splat(cover_reach) - grid.origin) / cell;
        for (int z = floor_to_int(low.z) + 1; z <= floor_to_int(high.z); ++z) {
            for (int y = floor_to_int(low.y) + 1; y <= floor_to_int(high.y); ++y) {
                for (int x = floor_to_int(low.x) + 1; x <= floor_to_int(high.x); ++x)
                    grid.values[grid.index(x, y, z)] -= strength * cover_at(grid.position(x, y, z) - look.member.rest);
            }
        }
    }
    return extract_isosurface(grid);
}

/// Each vertex follows the particles that cover it.
void add_crust(std::span<const FrozenLook> piece, float latent_heat, float spacing, SolidView& view) {
    const Mesh rest = rest_mesh_of(piece, latent_heat);
    PointGrid grid(cover_reach, piece.size());
    std::vector<Mat3> frames;
    for (const FrozenLook& look : piece) {
        grid.add(look.member.rest);
        frames.push_back(spacing * matrix_of_turn(look.member.turn));
    }
    const auto first = static_cast<Index>(view.mesh.vertices.size());
    for (const Vec4 vertex : rest.vertices) {
        // A vertex of a coarse grid may lie beyond all cover.
        float total = 1e-9F;
        Vec4 position = total * (piece[0].position + frames[0] * (vertex - piece[0].member.rest));
        float temperature = total * piece[0].matter.temperature;
        float stress = 0;
        grid.find(vertex, [&](Index k) {
            const Vec4 offset = vertex - piece[k].member.rest;
            const float weight = cover_at(offset);
            position += weight * (piece[k].position + frames[k] * offset);
            temperature += weight * piece[k].matter.temperature;
            stress += weight * piece[k].stress;
            total += weight;
            return false;
        });
        view.mesh.vertices.push_back(xyz(position / total));
        view.temperatures.push_back(temperature / total);
        view.stresses.push_back(stress / total);
    }
    for (const auto& [a, b, c] : rest.triangles) view.mesh.triangles.push_back({first + a, first + b, first + c});
}

/// `key` is "SECTION.NAME.PRESET". Water that has kept its own colour freezes into ice's.
SolidView empty_view_of(const std::string& key, const Substance& substance) {
    const std::size_t first_dot = key.find('.');
    const std::size_t last_dot = key.rfind('.');
    const std::string preset = key.substr(last_dot + 1);
    const std::vector<std::string_view> names = material_names();
    SolidView view;
    view.name = std::string(frozen_prefix) + key.substr(first_dot + 1, last_dot - first_dot - 1);
    if (std::ranges::find(names, preset) != names.end()) view.material = material_preset(preset);
    const auto channel = [&](int k) { return static_cast<float>((substance.color >> (8 * k)) & 0xFFU) / 255; };
    const Vec4 color(channel(0), channel(1), channel(2));
    if (preset.ends_with("water") && max3(abs(color - view.material.color)) < 1.0F / 255) {
        view.material = material_preset("ice");
    } else {
        view.material.color = color;
        view.material.opacity = channel(3);
    }
    return view;
}

}  // namespace

void drape_crusts(std::vector<FrozenLook> looks, const Substances& substances, float spacing,
                  std::vector<SolidView>& views) {
    const auto group = [](const FrozenLook& look) { return std::pair(look.matter.substance, look.member.piece); };
    std::ranges::stable_sort(looks, {}, group);
    for (auto begin = looks.begin(); begin != looks.end();) {
        const std::uint16_t row = begin->matter.substance;
        const Substance& substance = substances.rows()[row];
        if (begin == looks.begin() || (begin - 1)->matter.substance != row)
            views.push_back(empty_view_of(substances.keys()[row], substance));
        const auto end =
            std::find_if(begin, looks.end(), [&](const FrozenLook& look) { return group(look) != group(*begin); });
        add_crust({begin, end}, substance.latent_heat, spacing, views.back());
        begin = end;
    }
}

}  // namespace wavetank

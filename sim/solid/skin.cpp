#include "sim/solid/skin.hpp"

#include <unordered_map>
#include <utility>

#include "sim/compute/cpu/threads.hpp"
#include "sim/core/error.hpp"
#include "sim/solid/rotation.hpp"

namespace wavetank {
namespace {

using Triangle = std::array<Index, 3>;

/// The level of a node of which nothing has melted. With more levels the mesh is rebuilt more often.
constexpr std::uint8_t full = 32;
/// Of the cover, at the surface: low enough that a lone node, which reaches 0.42, still shows.
constexpr float surface_cover = 0.38F;
/// Grid nodes, at half a cell each, before the first cell.
constexpr int margin = 3;
/// Faces whose normals have a smaller cosine than this, 66 degrees, meet in a sharp edge.
constexpr float crease_cosine = 0.4F;
/// In cells: the longest edge of the mesh. Longer ones would not follow the lattice as it bends.
constexpr float longest_mesh_edge = 1.5F;
/// In cells: the nodes that carry a vertex. It covers the corners of the cell around the vertex.
constexpr float carrying_reach = 1.5F;
/// A cover above this lies so deep inside that the form's distance is not needed.
constexpr float deep_cover = 0.999F;
/// In spacings. The faces of a box pass through the grid's nodes; this bias puts those inside.
constexpr float inward_bias = 0.01F;

/// Gives the faces on either side of a sharp edge their own vertices, so that it is shaded sharp.
Mesh with_creases(const Mesh& mesh) {
    Mesh result;
    std::vector<std::vector<std::pair<Vec4, Index>>> copies(mesh.vertices.size());
    for (Triangle triangle : mesh.triangles) {
        const auto at = [&](int k) { return mesh.vertices[triangle[k]]; };
        const Vec4 normal = normalized(cross(at(1) - at(0), at(2) - at(0)));
        for (Index& corner : triangle) {
            auto& known = copies[corner];
            auto copy = std::find_if(known.begin(), known.end(),
                                     [&](auto& other) { return dot(other.first, normal) > crease_cosine; });
            if (copy == known.end()) {
                copy = known.insert(known.end(), {normal, static_cast<Index>(result.vertices.size())});
                result.vertices.push_back(mesh.vertices[corner]);
            }
            corner = copy->second;
        }
        result.triangles.push_back(triangle);
    }
    return result;
}

/// Halves edges until none is longer than `limit`, so that flat faces can bend.
void subdivide(Mesh& mesh, float limit) {
    std::unordered_map<std::int64_t, Index> middles;
    for (std::vector<Triangle> open = std::exchange(mesh.triangles, {}); !open.empty();) {
        Triangle t = open.back();
        open.pop_back();
        const auto side = [&](int k) { return length(mesh.vertices[t[k]] - mesh.vertices[t[(k + 1) % 3]]); };
        std::rotate(t.begin(),
                    t.begin() + (side(0) >= max(side(1), side(2)) ? 0
                                 : side(1) >= side(2)             ? 1
                                                                  : 2),
                    t.end());
        if (side(0) <= limit) {
            mesh.triangles.push_back(t);
            continue;
        }
        const auto [middle, is_new] = middles.try_emplace((std::int64_t{min(t[0], t[1])} << 32) + max(t[0], t[1]),
                                                          static_cast<Index>(mesh.vertices.size()));
        if (is_new) mesh.vertices.push_back(0.5F * (mesh.vertices[t[0]] + mesh.vertices[t[1]]));
        open.push_back({t[0], middle->second, t[2]});
        open.push_back({middle->second, t[1], t[2]});
    }
}

struct SkinVertex {
    Vec4 position;
    float temperature;
    float stress;
};

/// Shao eq. 19, from the nodes' positions in place of their goals, so that the surface stays out of walls.
SkinVertex carry(const Lattice& lattice, std::span<const NodeLook> nodes, const std::vector<Mat3>& frames, Vec4 rest) {
    // A vertex on a part too fine for the lattice looks further, until it finds a node.
    for (float reach = carrying_reach;; reach *= 2) {
        const Vec4 low = max(rest - splat(reach - 1), Vec4());
        const Vec4 high = min(rest + splat(reach), to_vector(lattice.size) - splat(1));
        Vec4 position;
        float temperature = 0;
        float stress = 0;
        float total = 0;
        for (int z = floor_to_int(low[2]); z <= floor_to_int(high[2]); ++z) {
            for (int y = floor_to_int(low[1]); y <= floor_to_int(high[1]); ++y) {
                for (int x = floor_to_int(low[0]); x <= floor_to_int(high[0]); ++x) {
                    const Index cell = lattice.offset({x, y, z});
                    const Vec4 offset = rest - to_vector({x, y, z});
                    const float weight = cube(1 - length_squared(offset) / square(reach));
                    if (weight <= 0 || nodes[cell].left == 0) continue;
                    position += weight * (nodes[cell].position + frames[cell] * offset);
                    temperature += weight * nodes[cell].temperature;
                    stress += weight * nodes[cell].stress;
                    total += weight;
                }
            }
        }
        if (total > 1e-12F) return {xyz(position / total), temperature / total, stress / total};
    }
}

}  // namespace

Skin::Skin(const SolidDef& solid, const Scene& scene, const Lattice& lattice, float spacing)
    : lattice_(lattice), spacing_(spacing) {
    try {
        const Form form(solid, scene, spacing);
        if (form.key() != lattice.form_key) return;
        const Voxels voxels = voxelise(form, spacing);
        if (voxels.thickened || !fits(voxels.lattice)) return;
        for (const char filled : voxels.filled) whole_.push_back(filled != 0 ? full : 0);
        form_ = form;
    } catch (const InputError&) {
        // The mesh file has gone or changed since the solid was made. Its particles are all that the run needs.
        form_.reset();
    }
}

bool Skin::fits(const Lattice& lattice) const {
    return lattice.form_key == lattice_.form_key && to_vector(lattice.size) == to_vector(lattice_.size);
}

void Skin::drape(std::span<const NodeLook> nodes, SolidView& view) {
    WT_ASSERT(std::ssize(nodes) == lattice_.cells());
    std::vector<std::uint8_t> levels(nodes.size());
    std::vector<Mat3> frames(nodes.size());
    bool any = false;
    for (std::size_t cell = 0; cell < nodes.size(); ++cell) {
        if (nodes[cell].left == 0) continue;
        // The root keeps a thin layer in sight until it has nearly gone.
        levels[cell] = static_cast<std::uint8_t>(std::ceil(full * std::sqrt(clamp(nodes[cell].left, 0.0F, 1.0F))));
        frames[cell] = spacing_ * matrix_of_turn(nodes[cell].turn);
        any = true;
    }
    if (!any) return;
    if (levels != levels_) {
        levels_ = std::move(levels);
        shape_rest_mesh();
    }
    constexpr std::size_t batch = 512;
    const std::size_t count = rest_.vertices.size();
    view.mesh = rest_;
    view.temperatures.resize(count);
    view.stresses.resize(count);
    parallel_tasks(static_cast<Index>((count + batch - 1) / batch), [&](Index number) {
        for (std::size_t k = number * batch; k < std::min((number + 1) * batch, count); ++k) {
            const SkinVertex carried = carry(lattice_, nodes, frames, rest_.vertices[k]);
            view.mesh.vertices[k] = carried.position;
            view.temperatures[k] = carried.temperature;
            view.stresses[k] = carried.stress;
        }
    });
}

void Skin::shape_rest_mesh() {
    if (form_ && !form_->is_hollowed() && levels_ == whole_) {
        rest_ = with_creases(form_->shape().mesh);
        for (Vec4& vertex : rest_.vertices) vertex = xyz(vertex - lattice_.origin) / spacing_;
        subdivide(rest_, longest_mesh_edge);
        return;
    }
    if (form_ && distances_.empty()) measure_form();
    ScalarGrid field = spread(levels_);
    for (std::size_t k = 0; k < field.values.size(); ++k) {
        const float cover = field.values[k];
        const float intact = form_ && cover > 0 ? square(square(min(cover / whole_cover_.values[k], 1.0F))) : 0;
        field.values[k] = (1 - intact) * (surface_cover - cover) + (intact > 0 ? intact * distances_[k] : 0);
    }
    rest_ = extract_isosurface(field);
}

/// The cover: the levels blurred by a quadratic B-spline, on a grid of half cells.
ScalarGrid Skin::spread(const std::vector<std::uint8_t>& levels) const {
    ScalarGrid grid{xyz(splat(-0.5F * margin)), 0.5F, {}, {}};
    for (int axis = 0; axis < 3; ++axis) grid.nodes[axis] = 2 * (lattice_.extent(axis) + margin) - 1;
    grid.values.resize(grid.index(0, 0, grid.nodes[2]));
    for (Index offset = 0; offset < lattice_.cells(); ++offset) {
        const Cell cell = lattice_.cell_at(offset);
        grid.values[grid.index(2 * cell.x + margin, 2 * cell.y + margin, 2 * cell.z + margin)] =
            static_cast<float>(levels[offset]) / full;
    }
    std::vector<float> blurred(grid.values.size());
    for (const std::size_t step : {grid.index(1, 0, 0), grid.index(0, 1, 0), grid.index(0, 0, 1)}) {
        // The margin is empty, so nothing is carried from the end of one row to the start of the next.
        const std::vector<float>& v = grid.values;
        for (std::size_t k = 0; k < v.size(); ++k) {
            const auto pair = [&](std::size_t d) {
                return (k >= d ? v[k - d] : 0) + (k + d < v.size() ? v[k + d] : 0);
            };
            blurred[k] = 0.75F * v[k] + 0.5F * pair(step) + 0.125F * pair(2 * step);
        }
        grid.values.swap(blurred);
    }
    return grid;
}

void Skin::measure_form() {
    whole_cover_ = spread(whole_);
    const ScalarGrid& grid = whole_cover_;
    distances_.resize(grid.values.size());
    parallel_tasks(grid.nodes[2], [&](Index z) {
        for (int y = 0; y < grid.nodes[1]; ++y) {
            for (int x = 0; x < grid.nodes[0]; ++x) {
                const float cover = grid.values[grid.index(x, y, z)];
                float distance = 0.5F - cover;
                if (cover > 0 && cover < deep_cover)
                    distance =
                        form_->distance(lattice_.origin + spacing_ * grid.position(x, y, z)) / spacing_ - inward_bias;
                distances_[grid.index(x, y, z)] = clamp(distance, -0.5F, 0.5F);
            }
        }
    });
}

void drape_rope(std::span<const NodeLook> nodes, float thickness, SolidView& view) {
    constexpr Index sides = 4;
    for (std::size_t k = 0; k + 1 < nodes.size(); ++k) {
        if (nodes[k].left == 0 || nodes[k + 1].left == 0) continue;
        const auto first = static_cast<Index>(view.mesh.vertices.size());
        for (const NodeLook& node : {nodes[k], nodes[k + 1]}) {
            const Mat3 turn = matrix_of_turn(node.turn);
            for (const Vec4 side : {turn.y, turn.z, -turn.y, -turn.z}) {
                view.mesh.vertices.push_back(node.position + 0.5F * thickness * side);
                view.temperatures.push_back(node.temperature);
            }
        }
        for (Index side = 0; side < sides; ++side) {
            const Index a = first + side;
            const Index b = first + (side + 1) % sides;
            view.mesh.triangles.push_back({a, b, b + sides});
            view.mesh.triangles.push_back({a, b + sides, a + sides});
        }
    }
}

void drape_cloth(const Lattice& lattice, std::span<const NodeLook> nodes, SolidView& view) {
    for (const NodeLook& node : nodes) {
        view.mesh.vertices.push_back(node.position);
        view.temperatures.push_back(node.temperature);
    }
    const auto add = [&](Index a, Index b, Index c) {
        if (nodes[a].left > 0 && nodes[b].left > 0 && nodes[c].left > 0) view.mesh.triangles.push_back({a, b, c});
    };
    const Index row = lattice.stride(2);
    for (Index z = 0; z + 1 < lattice.size.z; ++z) {
        for (Index a = z * row; a < z * row + lattice.size.x - 1; ++a) {
            add(a, a + row, a + row + 1);
            add(a, a + row + 1, a + 1);
        }
    }
    // A node that has melted has no position. It borrows another's, so that it does not widen the mesh's bounds.
    for (std::size_t k = 0; k < nodes.size() && !view.mesh.triangles.empty(); ++k) {
        if (nodes[k].left == 0) view.mesh.vertices[k] = view.mesh.vertices[view.mesh.triangles.front()[0]];
    }
}

}  // namespace wavetank

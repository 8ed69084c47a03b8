#include "sim/geometry/repair.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/core/error.hpp"
#include "sim/geometry/diagnosis.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/pieces.hpp"
#include "sim/geometry/watertight.hpp"

namespace wavetank {
namespace {

void add_note(std::string& note, const std::string& more) {
    note += (note.empty() ? "" : "; ") + more;
}

std::ptrdiff_t count_open_edges(const Mesh& mesh) {
    return std::ranges::count(EdgeTwins(mesh).twin, EdgeTwins::open);
}

/// With the finest tolerance that closes it, so that small features of a sound mesh stay.
Mesh weld(const Mesh& raw, std::string& note) {
    const float size = max3(bounds_of(raw).size());
    Mesh mesh = welded(raw, 1e-7F * size);
    std::ptrdiff_t open = count_open_edges(mesh);
    const std::ptrdiff_t open_at_first = open;
    for (const float tolerance : {1e-5F, 2e-4F}) {
        if (open == 0) break;
        Mesh coarser = welded(mesh, tolerance * size);
        if (const std::ptrdiff_t left = count_open_edges(coarser); left < open) {
            mesh = std::move(coarser);
            open = left;
        }
    }
    if (open < open_at_first) add_note(note, fmt::format("welded {} cracked edges", open_at_first - open));
    return mesh;
}

void drop_duplicates(Mesh& mesh, std::string& note) {
    std::vector<std::pair<std::array<Index, 3>, std::size_t>> keyed;
    keyed.reserve(mesh.triangles.size());
    for (auto triangle : mesh.triangles) {
        std::ranges::sort(triangle);
        keyed.emplace_back(triangle, keyed.size());
    }
    std::ranges::sort(keyed);
    for (std::size_t i = 1; i < keyed.size(); ++i) {
        if (keyed[i].first == keyed[i - 1].first) mesh.triangles[keyed[i].second][0] = -1;
    }
    const std::size_t dropped = std::erase_if(mesh.triangles, [](const auto& triangle) { return triangle[0] < 0; });
    if (dropped > 0) add_note(note, fmt::format("dropped {} doubled triangles", dropped));
}

Mesh joined(const std::vector<Piece>& pieces) {
    Mesh mesh;
    for (const Piece& piece : pieces) append(mesh, piece.mesh);
    return mesh;
}

struct Facing {
    int turned = 0;
    int cavities = 0;
};

/// Closed pieces face outward, but for those that lie wholly in an odd number of others: they are cavities.
Facing face_outward(std::vector<Piece>& pieces, const std::vector<bool>& crossed) {
    std::vector<Bounds> boxes;
    boxes.reserve(pieces.size());
    for (const Piece& piece : pieces) boxes.push_back(bounds_of(piece.mesh));
    std::vector<std::size_t> closed;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (pieces[i].closed) closed.push_back(i);
    }
    Facing facing;
    auto first = crossed.begin();
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        Mesh& mesh = pieces[i].mesh;
        const auto last = first + static_cast<std::ptrdiff_t>(mesh.triangles.size());
        const bool stands_clear = std::find(std::exchange(first, last), last, true) == last;
        if (!pieces[i].closed) continue;
        const auto encloses = [&](std::size_t j) {
            return j != i && min3(min(boxes[i].low - boxes[j].low, boxes[j].high - boxes[i].high)) > 0 &&
                   std::abs(winding_number(pieces[j].mesh, mesh.vertices[0])) > 0.75;
        };
        const bool cavity = stands_clear && std::ranges::count_if(closed, encloses) % 2 == 1;
        facing.cavities += cavity ? 1 : 0;
        if ((signed_volume(mesh) < 0) == cavity) continue;
        turn_inside_out(mesh);
        ++facing.turned;
    }
    return facing;
}

}  // namespace

RepairedMesh repair(const Mesh& raw, OpenMesh open, double spacing) {
    RepairedMesh result;
    Mesh mesh = weld(raw, result.note);
    drop_duplicates(mesh, result.note);
    const double size = max3(bounds_of(mesh).size());
    if (mesh.triangles.empty() || area_of(mesh) < 1e-5 * size * size)
        throw InputError("the mesh has no area: export it as a surface");

    std::vector<Piece> pieces = split_into_pieces(mesh);
    std::size_t rewound = 0;
    for (const Piece& piece : pieces) rewound += piece.rewound;
    if (rewound > 0) add_note(result.note, fmt::format("turned {} triangles round", rewound));
    const std::ptrdiff_t open_edges = count_open_edges(mesh);
    mesh = joined(pieces);
    if (open == OpenMesh::shell || (open == OpenMesh::automatic && open_edges > 0 && is_wide_open(mesh))) {
        if (open == OpenMesh::automatic)
            add_note(result.note, "wide open, so used as a thin shell (open = \"close\" makes it a solid)");
        return {std::move(mesh), true, std::move(result.note)};
    }

    const std::vector<bool> crossed = find_crossings(mesh);
    const Facing facing = face_outward(pieces, crossed);
    if (facing.turned > 0) {
        add_note(result.note, pieces.size() == 1 ? "it was inside out, and was turned round"
                                                 : fmt::format("turned {} inside-out parts round", facing.turned));
    }
    result.mesh = joined(pieces);
    const bool overlaps = crossings_matter(result.mesh, crossed, spacing) || pieces_touch(pieces, result.mesh);
    const bool closed = std::ranges::all_of(pieces, &Piece::closed);
    if (closed && !overlaps && signed_volume(result.mesh) > 1e-9 * size * size * size) return result;

    const double cell = std::clamp(spacing / 2, size / 160, size / 64);
    result.mesh = made_watertight(welded(result.mesh, static_cast<float>(1e-7 * size)), static_cast<float>(cell),
                                  facing.cavities > 0);
    const std::string fault = open_edges > 0 ? fmt::format("had {} open edges", open_edges) : "ran into itself";
    const bool hint = open_edges > 0 && open == OpenMesh::automatic;
    add_note(result.note, fmt::format("it {}, and was rebuilt watertight in {:.2g} mm cells{}", fault, 1000 * cell,
                                      hint ? " (open = \"shell\" keeps it open)" : ""));
    return result;
}

}  // namespace wavetank

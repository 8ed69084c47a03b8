#include "sim/geometry/generated/builders.hpp"

#include <fmt/core.h>

#include "sim/core/error.hpp"
#include "sim/geometry/mesh_tools.hpp"

namespace wavetank::generated {
namespace {

Mesh outward(Mesh mesh) {
    if (signed_volume(mesh) < 0) turn_inside_out(mesh);
    return mesh;
}

void add_quad(Mesh& mesh, Index a, Index b, Index c, Index d) {
    mesh.triangles.push_back({a, b, c});
    mesh.triangles.push_back({a, c, d});
}

}  // namespace

Mesh lofted(const std::vector<std::vector<Vec3d>>& loops) {
    Mesh mesh;
    const auto around = static_cast<Index>(loops.front().size());
    const auto last = static_cast<Index>(loops.size()) - 1;
    for (const auto& loop : loops) {
        for (const Vec3d point : loop) mesh.vertices.push_back(point.rounded());
    }
    const auto add_centre = [&](const std::vector<Vec3d>& loop) {
        Vec3d sum;
        for (const Vec3d point : loop) sum = sum + point;
        mesh.vertices.push_back(((1.0 / around) * sum).rounded());
        return static_cast<Index>(mesh.vertices.size()) - 1;
    };
    const Index bottom = add_centre(loops.front());
    const Index top = add_centre(loops.back());
    const auto at = [&](Index loop, Index i) { return loop * around + i % around; };
    for (Index i = 0; i < around; ++i) {
        mesh.triangles.push_back({bottom, at(0, i + 1), at(0, i)});
        for (Index loop = 0; loop < last; ++loop)
            add_quad(mesh, at(loop, i), at(loop, i + 1), at(loop + 1, i + 1), at(loop + 1, i));
        mesh.triangles.push_back({top, at(last, i), at(last, i + 1)});
    }
    return outward(std::move(mesh));
}

Mesh Blocks::mesh() const {
    using Cell = std::array<int, 3>;
    Mesh result;
    std::vector<Index> known(static_cast<std::size_t>(cells[0] + 1) * (cells[1] + 1) * (cells[2] + 1), -1);
    const auto wrapped = [&](Cell at) {
        if (ring) at[1] = (at[1] + cells[1]) % cells[1];
        return at;
    };
    const auto is_filled = [&](Cell cell) {
        const auto [i, j, k] = wrapped(cell);
        return i >= 0 && j >= 0 && k >= 0 && i < cells[0] && j < cells[1] && k < cells[2] && filled(i, j, k);
    };
    const auto vertex = [&](Cell corner) {
        const auto [i, j, k] = wrapped(corner);
        Index& number = known[(static_cast<std::size_t>(k) * (cells[1] + 1) + j) * (cells[0] + 1) + i];
        if (number < 0) {
            number = static_cast<Index>(result.vertices.size());
            result.vertices.push_back(node(i, j, k).rounded());
        }
        return number;
    };
    const auto stepped = [](Cell cell, int axis, int by) {
        cell[axis % 3] += by;
        return cell;
    };
    for (int n = 0; n < cells[0] * cells[1] * cells[2]; ++n) {
        const Cell cell{n % cells[0], n / cells[0] % cells[1], n / (cells[0] * cells[1])};
        for (int face = 0; face < 6 && is_filled(cell); ++face) {
            const int axis = face / 2;
            const int side = face % 2;
            if (is_filled(stepped(cell, axis, 2 * side - 1))) continue;
            const Cell first = stepped(cell, axis, side);
            const Cell second = stepped(first, axis + 2 - side, 1);
            const std::array<Index, 4> quad{vertex(first), vertex(second), vertex(stepped(second, axis + 1 + side, 1)),
                                            vertex(stepped(first, axis + 1 + side, 1))};
            add_quad(result, quad[0], quad[1], quad[2], quad[3]);
        }
    }
    return outward(std::move(result));
}

double radius_of(const ShapeDef& def, double otherwise) {
    return def.radius > 0 ? def.radius : def.size[0] > 0 ? def.size[0] / 2 : otherwise;
}

double height_of(const ShapeDef& def, double otherwise) {
    return def.height > 0 ? def.height : def.size[1] > 0 ? def.size[1] : otherwise;
}

double thickness_of(const ShapeDef& def, double otherwise, double most) {
    if (def.thickness > most) {
        throw InputError(fmt::format("a `thickness` of {:g} is too much for a shape of this size: keep it below {:.3g}",
                                     def.thickness, most));
    }
    return def.thickness > 0 ? std::max(def.thickness, 1e-3 * most) : std::min(otherwise, most);
}

int count_of(const ShapeDef& def, int otherwise, int least, int most) {
    if (def.count == 0) return otherwise;
    if (def.count < least || def.count > most) {
        throw InputError(
            fmt::format("a `count` of {} does not suit this shape: give {} to {}", def.count, least, most));
    }
    return def.count;
}

}  // namespace wavetank::generated

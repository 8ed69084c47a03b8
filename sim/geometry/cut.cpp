#include "sim/geometry/cut.hpp"

#include <algorithm>

#include "sim/core/error.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/outline.hpp"
#include "sim/geometry/primitives.hpp"

namespace wavetank {
namespace {

/// Of a shape's size. A plane that only grazes a shape by less than this misses it.
constexpr float grazing = 1e-4F;
/// Edges whose directions agree less than this meet in a corner.
constexpr float corner_cosine = 0.8F;

/// Moves the plane to z = 0.
Pose pose_of(const PlaneCut& cut) {
    return {rotation_from_degrees(cut.tilt), {0, 0, -cut.depth}};
}

/// Zero unless the cut is a disc about the origin.
float disc_radius(const Shape& whole, const PlaneCut& cut) {
    if (whole.kind == ShapeKind::sphere) return std::sqrt(max(square(whole.extent[0]) - square(cut.depth), 0.0F));
    const bool stands_across = std::abs(pose_of(cut).rotation.y.z) > 1 - 1e-6F;
    return whole.kind == ShapeKind::cylinder && stands_across ? whole.extent[0] : 0;
}

/// The polygon has the area of the disc.
Polyline circle(float radius, double spacing) {
    const int corners = circle_segments(radius, spacing);
    const float step = 2 * pi / static_cast<float>(corners);
    Polyline line{.closed = true};
    for (int k = 0; k < corners; ++k) {
        const float angle = step * static_cast<float>(k);
        line.points.push_back(radius * std::sqrt(step / std::sin(step)) * Vec4(std::cos(angle), std::sin(angle), 0));
    }
    return line;
}

bool is_centred_rectangle(const Shape& prism) {
    if (prism.shell || prism.outline.size() != 1 || prism.outline[0].points.size() != 4) return false;
    const Vec4 half = 0.5F * prism.bounds.size() * Vec4(1, 1, 0);
    return std::ranges::all_of(prism.outline[0].points, [&](Vec4 corner) {
        return length(abs(corner) - half) <= grazing * min(half.x, half.y);
    });
}

void add_caps(Mesh& mesh, const std::vector<Polyline>& outline, float thickness) {
    Mesh front = filled(outline);
    Mesh back = front;
    turn_inside_out(back);
    move(front, {{}, {0, 0, thickness / 2}});
    move(back, {{}, {0, 0, -thickness / 2}});
    append(mesh, front);
    append(mesh, back);
}

Vec4 outward_of(Vec4 from, Vec4 to) {
    return normalized(Vec4(to.y - from.y, from.x - to.x, 0));
}

/// Adds the samples after the first point of a smooth run, and before its last.
void sample_run(const std::vector<Vec4>& run, float pitch, std::vector<SurfaceSample>& samples) {
    double whole = 0;
    for (std::size_t k = 1; k < run.size(); ++k) whole += length(run[k] - run[k - 1]);
    const double step = whole / std::ceil(whole / pitch - 1e-3);
    double passed = 0;
    double next = step;
    for (std::size_t k = 1; k < run.size(); ++k) {
        const Vec4 edge = run[k] - run[k - 1];
        for (; next < passed + length(edge) && next < whole - step / 2; next += step) {
            samples.push_back(
                {run[k - 1] + static_cast<float>(next - passed) * normalized(edge), outward_of(run[k - 1], run[k])});
        }
        passed += length(edge);
    }
}

void sample_line(const Polyline& line, float pitch, std::vector<SurfaceSample>& samples) {
    const std::size_t edges = line.edge_count();
    const auto normal = [&](std::size_t edge) { return outward_of(line[edge], line[edge + 1]); };
    const auto before = [&](std::size_t k) { return normal(k == 0 && !line.closed ? 0 : k + edges - 1); };
    const auto is_corner = [&](std::size_t k) { return dot(before(k), normal(k)) < corner_cosine; };
    std::size_t first = 0;
    while (line.closed && first < edges && !is_corner(first)) ++first;
    for (std::size_t k = first; k < first + edges;) {
        samples.push_back({line[k], normalized(before(k) + normal(k))});
        std::vector<Vec4> run{line[k], line[k + 1]};
        for (++k; k < first + edges && !is_corner(k); ++k) run.push_back(line[k + 1]);
        sample_run(run, pitch, samples);
    }
    if (!line.closed) samples.push_back({line[edges], normal(edges - 1)});
}

}  // namespace

bool is_cut_by(const Shape& whole, const PlaneCut& cut) {
    Mesh mesh = whole.mesh;
    move(mesh, pose_of(cut));
    const Bounds bounds = bounds_of(mesh);
    const float least = grazing * max3(bounds.size());
    if (whole.kind == ShapeKind::sphere) return disc_radius(whole, cut) > least;
    return bounds.low.z < -least && bounds.high.z > least && !outline_of(mesh, !whole.shell).empty();
}

Shape cut_shape(std::shared_ptr<const Shape> whole, const PlaneCut& cut, double spacing) {
    if (!is_cut_by(*whole, cut))
        throw InputError("the plane of the 2D scene misses it; move it, or `simulation.plane`");
    Mesh tilted = whole->mesh;
    move(tilted, pose_of(cut));
    const float radius = disc_radius(*whole, cut);
    std::vector<Polyline> outline =
        radius > 0 ? std::vector{circle(radius, spacing)} : outline_of(tilted, !whole->shell);

    // Queries see only the sides, so that a distance in the plane is never that to a cap.
    const auto thickness = static_cast<float>(spacing);
    const double sheet = whole->shell ? whole->moments.volume / area_of(whole->mesh) : 0;
    Shape prism = shape_from_mesh(sides_of(outline, thickness), sheet);
    prism.outline = std::move(outline);
    if (!prism.shell) {
        add_caps(prism.mesh, prism.outline, thickness);
        prism.moments = solid_moments(prism.mesh);
    }
    prism.moments.centre.z = 0;
    if (radius > 0) {
        prism.kind = ShapeKind::sphere;
        prism.extent = {radius, 0, 0};
        prism.bounds = {-Vec4(radius, radius, thickness / 2), Vec4(radius, radius, thickness / 2)};
    } else if (is_centred_rectangle(prism)) {
        prism.kind = ShapeKind::box;
        prism.extent = 0.5F * prism.bounds.size();
    }
    if (prism.is_primitive()) prism.moments.centre = {};
    prism.note = whole->note;
    prism.whole = std::move(whole);
    return prism;
}

Mesh sides_of(const std::vector<Polyline>& outline, float thickness) {
    Mesh mesh;
    for (const Polyline& line : outline) {
        const auto first = static_cast<Index>(mesh.vertices.size());
        for (const Vec4 point : line.points) {
            mesh.vertices.push_back(point - Vec4(0, 0, thickness / 2));
            mesh.vertices.push_back(point + Vec4(0, 0, thickness / 2));
        }
        for (std::size_t k = 0; k < line.edge_count(); ++k) {
            const Index from = first + 2 * static_cast<Index>(k);
            const Index to = first + 2 * static_cast<Index>((k + 1) % line.points.size());
            mesh.triangles.push_back({from, to, to + 1});
            mesh.triangles.push_back({from, to + 1, from + 1});
        }
    }
    return mesh;
}

std::vector<SurfaceSample> outline_samples(const std::vector<Polyline>& outline, float pitch) {
    std::vector<SurfaceSample> samples;
    for (const Polyline& line : outline) sample_line(line, pitch, samples);
    return samples;
}

}  // namespace wavetank

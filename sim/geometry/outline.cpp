#include "sim/geometry/outline.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "sim/geometry/mesh_tools.hpp"

namespace wavetank {
namespace {

/// Of the mesh's size: a point nearer than this to the line between its neighbours adds nothing.
constexpr float straightness = 1e-5F;

/// The vertex below the plane, and the one above. A vertex in the plane counts as above, so no case is special.
using CrossedEdge = std::pair<Index, Index>;
/// For each edge at which the outline enters a triangle, the edge at which it leaves.
using Crossings = std::multimap<CrossedEdge, CrossedEdge>;

Crossings find_crossings(const Mesh& mesh) {
    Crossings crossings;
    const auto is_below = [&](Index vertex) { return mesh.vertices[vertex].z < 0; };
    for (const auto& corners : mesh.triangles) {
        CrossedEdge falling{-1, -1};
        CrossedEdge rising{-1, -1};
        for (int k = 0; k < 3; ++k) {
            const Index from = corners[k];
            const Index to = corners[(k + 1) % 3];
            if (!is_below(from) && is_below(to)) falling = {to, from};
            if (is_below(from) && !is_below(to)) rising = {from, to};
        }
        if (falling.first >= 0) crossings.emplace(falling, rising);
    }
    return crossings;
}

/// Follows the crossings from `start`, and takes them out of the list.
Polyline follow(const Mesh& mesh, Crossings& crossings, CrossedEdge start) {
    Polyline line;
    for (CrossedEdge edge = start;;) {
        const Vec3d below = precise(mesh.vertices[edge.first]);
        const Vec3d above = precise(mesh.vertices[edge.second]);
        line.points.push_back((below + below.z / (below.z - above.z) * (above - below)).rounded() * Vec4(1, 1, 0));
        const auto next = crossings.find(edge);
        if (next == crossings.end()) return line;
        edge = next->second;
        crossings.erase(next);
        line.closed = edge == start;
        if (line.closed) return line;
    }
}

void straighten(Polyline& line, float tolerance) {
    // A closed line starts at its lowest point, which is a corner and so is kept.
    const auto is_lower = [](Vec4 a, Vec4 b) { return a.y + 0.3F * a.x < b.y + 0.3F * b.x; };
    if (line.closed)
        std::rotate(line.points.begin(), std::ranges::min_element(line.points, is_lower), line.points.end());
    std::vector<Vec4> kept{line[0]};
    for (std::size_t k = 1; k < line.edge_count(); ++k) {
        const Vec4 own = line[k] - kept.back();
        const Vec4 chord = line[k + 1] - kept.back();
        const Vec4 nearest = clamp(dot(own, normalized(chord)), 0.0F, length(chord)) * normalized(chord);
        if (length(own - nearest) > tolerance) kept.push_back(line[k]);
    }
    if (!line.closed && length(line.points.back() - kept.back()) > tolerance) kept.push_back(line.points.back());
    line.points = std::move(kept);
}

/// An edge that is not level, as the x at which it reaches each height.
struct Slope {
    Vec4 low;
    Vec4 high;
    int winding;  ///< 1 where the solid begins, going along +x, and -1 where it ends

    Vec4 at(float y) const { return {low.x + (high.x - low.x) * (y - low.y) / (high.y - low.y), y, 0}; }
};

/// Fills the band between two heights, in which no edge ends.
void fill_band(std::vector<Slope>& slopes, float low, float high, Mesh& mesh) {
    std::ranges::sort(slopes, {}, [&](const Slope& slope) { return slope.at(low).x + slope.at(high).x; });
    int depth = 0;
    for (std::size_t k = 0; k + 1 < slopes.size(); ++k) {
        depth += slopes[k].winding;
        if (depth <= 0) continue;
        const auto first = static_cast<Index>(mesh.vertices.size());
        mesh.vertices.insert(mesh.vertices.end(),
                             {slopes[k].at(low), slopes[k + 1].at(low), slopes[k + 1].at(high), slopes[k].at(high)});
        mesh.triangles.push_back({first, first + 1, first + 2});
        mesh.triangles.push_back({first, first + 2, first + 3});
    }
}

}  // namespace

std::vector<Polyline> outline_of(const Mesh& mesh, bool is_solid) {
    Crossings crossings = find_crossings(mesh);
    std::set<CrossedEdge> open_starts;
    for (const auto& [from, to] : crossings) open_starts.insert(from);
    for (const auto& [from, to] : crossings) open_starts.erase(to);

    std::vector<Polyline> outline;
    outline.reserve(open_starts.size());
    for (const CrossedEdge& start : open_starts) outline.push_back(follow(mesh, crossings, start));
    while (!crossings.empty()) outline.push_back(follow(mesh, crossings, crossings.begin()->first));
    const float tolerance = straightness * max3(bounds_of(mesh).size());
    for (Polyline& line : outline) {
        line.closed = line.closed || is_solid;
        straighten(line, tolerance);
    }
    std::erase_if(outline, [](const Polyline& line) { return line.points.size() < (line.closed ? 3U : 2U); });
    return outline;
}

Mesh filled(const std::vector<Polyline>& outline) {
    std::vector<Slope> waiting;
    std::set<float> heights;
    for (const Polyline& line : outline) {
        for (std::size_t k = 0; k < line.edge_count(); ++k) {
            heights.insert(line[k].y);
            if (line[k].y > line[k + 1].y) waiting.push_back({line[k + 1], line[k], 1});
            if (line[k].y < line[k + 1].y) waiting.push_back({line[k], line[k + 1], -1});
        }
    }
    std::ranges::sort(waiting, std::ranges::greater(), [](const Slope& slope) { return slope.low.y; });
    Mesh mesh;
    std::vector<Slope> crossing;
    float low = 0;
    for (const float height : heights) {
        fill_band(crossing, low, height, mesh);
        low = height;
        std::erase_if(crossing, [&](const Slope& slope) { return slope.high.y <= low; });
        for (; !waiting.empty() && waiting.back().low.y <= low; waiting.pop_back()) crossing.push_back(waiting.back());
    }
    return mesh;
}

}  // namespace wavetank

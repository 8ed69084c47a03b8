#include "render/usd/surfaces.hpp"

#include <algorithm>
#include <map>

#include "render/creased_mesh.hpp"
#include "render/tank.hpp"
#include "sim/geometry/mesh_tools.hpp"
#include "sim/geometry/point_grid.hpp"
#include "sim/surface/fluid_surface.hpp"

namespace wavetank::usd {
namespace {

/// Lengths are in spacings.
struct SurfaceTuning {
    /// A body is wet this near a particle. Larger, and liquid climbs up its sides.
    static constexpr float wetting_reach = 0.95F;
    /// A particle's image in a tank's wall lies at most this far beyond it, and its surface a little further.
    static constexpr float image_depth = surface_reach + 1;
    /// Rounds of averaging normals with their neighbours. Fewer leave lumps on calm water, more flatten ripples.
    static constexpr int smoothing_rounds = 14;
    /// Further liquids, such as the mixtures of a dye, join the last.
    static constexpr std::size_t most_liquids = 8;
};

/// The mean velocity of the particles around a point.
class Flow {
public:
    Flow(const std::vector<DrawParticle>& particles, float reach)
        : particles_(particles), grid_(reach, particles.size()) {
        for (const DrawParticle& particle : particles) grid_.add(particle.position());
    }

    std::vector<Vec4> at(const std::vector<Vec4>& points) const {
        std::vector<Vec4> velocities;
        velocities.reserve(points.size());
        for (const Vec4 point : points) {
            Vec4 sum;
            grid_.find(point, [&](Index i) {
                sum += with_w(particles_[i].velocity(), 1);
                return false;
            });
            velocities.push_back(xyz(sum / max(sum.w, 1.0F)));
        }
        return velocities;
    }

private:
    const std::vector<DrawParticle>& particles_;
    PointGrid grid_;
};

DrawParticle moved_to(DrawParticle particle, Vec4 position) {
    particle.x = position.x;
    particle.y = position.y;
    particle.z = position.z;
    return particle;
}

/// Makes the particles that would lie just inside bodies, if the liquid went on there.
class Wetting {
public:
    Wetting(const std::vector<DrawParticle>& liquid, float spacing)
        : liquid_(liquid),
          spacing_(spacing),
          near_liquid_(SurfaceTuning::wetting_reach * spacing, liquid.size()),
          taken_(0.75F * spacing, liquid.size()) {
        for (const DrawParticle& particle : liquid) {
            near_liquid_.add(particle.position());
            bounds_.include(particle.position());
        }
    }

    /// `side` is 1 if the liquid is inside the mesh, and -1 if it is outside.
    void wet(const Mesh& mesh, const Pose& pose, float side) {
        for (const auto& triangle : mesh.triangles) {
            const auto corner = [&](int k) { return pose.to_world(mesh.vertices[triangle[k]]); };
            const Vec4 normal = normalized(cross(corner(1) - corner(0), corner(2) - corner(0)));
            wet({corner(0), corner(1), corner(2)}, 0.5F * side * spacing_ * normal);
        }
    }

    std::vector<DrawParticle> added;

private:
    void wet(std::array<Vec4, 3> corners, Vec4 inward) {
        const auto edge = [&](int k) { return length(corners[k] - corners[(k + 1) % 3]); };
        for (int turn = 0; turn < 2 && edge(0) < max(edge(1), edge(2)); ++turn)
            corners = {corners[1], corners[2], corners[0]};
        const Vec4 middle = (corners[0] + corners[1] + corners[2]) / 3;
        if (!(bounds_.distance_squared(middle) < square(edge(0) + spacing_))) return;
        if (edge(0) > 0.7F * spacing_) {
            const Vec4 half = 0.5F * (corners[0] + corners[1]);
            wet({corners[0], half, corners[2]}, inward);
            wet({half, corners[1], corners[2]}, inward);
            return;
        }
        const auto any = [](Index) { return true; };
        const Index nearby = near_liquid_.find(middle, any);
        if (nearby < 0 || taken_.find(middle, any) >= 0) return;
        taken_.add(middle);
        added.push_back(moved_to(liquid_[nearby], middle + inward));
    }

    const std::vector<DrawParticle>& liquid_;
    float spacing_;
    PointGrid near_liquid_, taken_;
    Bounds bounds_;
};

/// With its images in the walls, the liquid meets them at a right angle, and not in a rounded shoulder.
void add_images(std::vector<DrawParticle>& particles, const Bounds& tank, const Pose& pose, float spacing) {
    std::vector<DrawParticle> within;
    for (const DrawParticle& particle : particles) {
        if (tank.contains(pose.to_local(particle.position()))) within.push_back(particle);
    }
    const std::size_t real = within.size();
    for (int axis = 0; axis < 3; ++axis) {
        for (std::size_t i = 0, count = within.size(); i < count; ++i) {
            const Vec4 local = pose.to_local(within[i].position());
            for (const float wall : {tank.low[axis], tank.high[axis]}) {
                if (std::abs(local[axis] - wall) > surface_reach * spacing) continue;
                within.push_back(moved_to(within[i], pose.to_world(with_lane(local, axis, 2 * wall - local[axis]))));
            }
        }
    }
    particles.insert(particles.end(), within.begin() + static_cast<std::ptrdiff_t>(real), within.end());
}

/// Squeezes what the images added into the glass. Its triangles there get vertices of their own, to be shaded flat.
void press_into_glass(MovingMesh& surface, const Bounds& tank, const Pose& pose, float spacing) {
    const float depth = SurfaceTuning::image_depth * spacing, overlap = 0.5F * glass_thickness(tank);
    std::vector<bool> pressed;
    for (Vec4& vertex : surface.mesh.vertices) {
        const Vec4 local = pose.to_local(vertex), inside = min(max(local, tank.low), tank.high);
        const float beyond = max3(abs(local - inside));
        pressed.push_back(beyond > 0 && beyond < depth);
        if (pressed.back()) vertex = pose.to_world(inside + overlap / depth * (local - inside));
    }
    std::map<std::pair<Index, int>, Index> copies;
    for (std::size_t t = 0; t < surface.mesh.triangles.size(); ++t) {
        auto& triangle = surface.mesh.triangles[t];
        if (!std::ranges::all_of(triangle, [&](Index corner) { return pressed[corner]; })) continue;
        const Vec4 area = transposed(pose.rotation) * area_vector(surface.mesh, t).rounded();
        const int axis = lane_of(abs(area), max3(abs(area)));
        const Vec4 normal = pose.rotation * with_lane({}, axis, std::copysign(1.0F, area[axis]));
        for (Index& corner : triangle) {
            const auto [copy, is_new] = copies.try_emplace({corner, 2 * axis + (area[axis] < 0 ? 1 : 0)},
                                                           static_cast<Index>(surface.normals.size()));
            if (is_new) {
                surface.mesh.vertices.push_back(Vec4(surface.mesh.vertices[corner]));
                surface.velocities.push_back(Vec4(surface.velocities[corner]));
                surface.normals.push_back(normal);
            }
            corner = copy->second;
        }
    }
}

void drop_unused(MovingMesh& surface) {
    MovingMesh kept;
    std::vector<Index> numbers(surface.normals.size(), -1);
    for (auto& triangle : surface.mesh.triangles) {
        for (Index& corner : triangle) {
            if (numbers[corner] < 0) {
                numbers[corner] = static_cast<Index>(kept.normals.size());
                kept.mesh.vertices.push_back(surface.mesh.vertices[corner]);
                kept.normals.push_back(surface.normals[corner]);
                kept.velocities.push_back(surface.velocities[corner]);
            }
            corner = numbers[corner];
        }
    }
    kept.mesh.triangles = std::move(surface.mesh.triangles);
    surface = std::move(kept);
}

void smooth(std::vector<Vec4>& normals, const Mesh& mesh) {
    for (int round = 0; round < SurfaceTuning::smoothing_rounds; ++round) {
        std::vector<Vec4> sums = normals;
        for (const auto& [a, b, c] : mesh.triangles) {
            const Vec4 sum = normals[a] + normals[b] + normals[c];
            for (const Index corner : {a, b, c}) sums[corner] += sum;
        }
        std::ranges::transform(sums, normals.begin(), [](Vec4 sum) { return normalized(sum); });
    }
}

MovingMesh surface_around(std::vector<DrawParticle> particles, const Frame& frame) {
    Wetting wetting(particles, frame.spacing);
    for (const FrameBody& body : frame.bodies) {
        if (!tank_box(body) && !body.shell && body.color.w > 0)
            wetting.wet(*body.mesh, body.pose, body.container ? 1 : -1);
    }
    for (const SolidView& solid : frame.solids) {
        if (!solid.cloth) wetting.wet(solid.mesh, {}, -1);
    }
    particles.insert(particles.end(), wetting.added.begin(), wetting.added.end());
    for (const FrameBody& body : frame.bodies) {
        if (const auto tank = tank_box(body)) add_images(particles, *tank, body.pose, frame.spacing);
    }

    SurfaceMesher mesher(frame.backend);
    mesher.build(Buffer<DrawParticle>(frame.backend, particles), frame.spacing);
    MovingMesh surface{mesher.to_host(), {}, {}};
    for (const SurfaceVertex& vertex : mesher.vertices().to_host()) surface.normals.push_back(vertex.normal);
    surface.velocities = Flow(particles, 1.6F * frame.spacing).at(surface.mesh.vertices);
    for (const FrameBody& body : frame.bodies) {
        if (const auto tank = tank_box(body)) press_into_glass(surface, *tank, body.pose, frame.spacing);
    }
    drop_unused(surface);
    smooth(surface.normals, surface.mesh);
    return surface;
}

}  // namespace

std::vector<Liquid> liquids_of(const Frame& frame, const std::vector<DrawParticle>& particles) {
    std::map<std::uint32_t, std::vector<DrawParticle>> groups;
    for (const DrawParticle& particle : particles) {
        if (!particle.is_fluid() || !is_finite(particle.position())) continue;
        const std::uint32_t key = particle.color >> 24U == 0 ? 0 : particle.color;
        const bool has_room = groups.size() < SurfaceTuning::most_liquids || groups.contains(key);
        (has_room ? groups[key] : groups.rbegin()->second).push_back(particle);
    }
    std::vector<Liquid> liquids;
    for (auto& [key, group] : groups) {
        const std::uint32_t color = std::ranges::min(group, {}, &DrawParticle::id).color;
        liquids.push_back({color, surface_around(std::move(group), frame)});
    }
    return liquids;
}

MovingMesh surface_of(const SolidView& solid, const std::vector<DrawParticle>& particles, float spacing) {
    std::vector<DrawParticle> solids;
    std::ranges::copy_if(particles, std::back_inserter(solids), [](const DrawParticle& p) { return !p.is_fluid(); });
    return {solid.mesh, smooth_normals(solid.mesh), Flow(solids, 1.6F * spacing).at(solid.mesh.vertices)};
}

std::array<Flecks, 3> flecks_of(const Frame& frame, const std::vector<Liquid>& liquids) {
    const std::vector<Vec4> flecks = on_host(frame.foam, frame.backend);
    std::array<Flecks, 3> kinds;
    if (flecks.empty()) return kinds;
    std::vector<Vec4> velocities = on_host(frame.foam_velocity, frame.backend), points, normals;
    velocities.resize(flecks.size());
    for (const Liquid& liquid : liquids) {
        points.insert(points.end(), liquid.surface.mesh.vertices.begin(), liquid.surface.mesh.vertices.end());
        normals.insert(normals.end(), liquid.surface.normals.begin(), liquid.surface.normals.end());
    }
    PointGrid surface(1.2F * frame.spacing, points.size());
    for (const Vec4 point : points) surface.add(point);

    for (std::size_t i = 0; i < flecks.size(); ++i) {
        // As `fleck_vertex` packs them.
        const int code = floor_to_int(flecks[i].w), kind = code % 4;
        const float strength = flecks[i].w - static_cast<float>(code), variety = static_cast<float>(code >> 2) / 255;
        if (strength <= 0 || kind < 0 || kind > 2) continue;
        Vec4 point = xyz(flecks[i]);
        const bool floats = kind == 1;
        const Index above = floats ? surface.find(point, [&](Index v) { return normals[v].y > 0; }) : -1;
        if (above >= 0) point += max(dot(points[above] - point, normals[above]), 0.0F) * normals[above];
        const float width = floats ? 0.2F + 0.25F * variety : 0.06F + 0.16F * cube(variety);
        kinds[kind].points.push_back(point);
        kinds[kind].velocities.push_back(velocities[i]);
        kinds[kind].widths.push_back(width * std::sqrt(strength) * frame.spacing);
    }
    return kinds;
}

}  // namespace wavetank::usd

#include "sim/boundary/samples/wall_samples.hpp"

#include "sim/boundary/shape_cache.hpp"
#include "sim/compute/cpu/threads.hpp"
#include "sim/compute/sort.hpp"
#include "sim/geometry/sampling.hpp"
#include "sim/geometry/surface.hpp"

namespace wavetank {
namespace {

/// In spacings. It gives about three samples to the square spacing, which a particle feels as an even wall.
constexpr float disk_radius = 0.45F;
/// Band et al. 2018, eq. 12.
constexpr float band_gamma = 0.7F;

struct SampleRecipe {
    float spacing;
    float radius;
    Calibration calibration;
    bool calibrated;
    bool container;
    bool iterated;     ///< Karrer eq. 4.6; otherwise the single estimate of Akinci et al.
    bool inner_layer;  ///< Shao section 3.2
    bool with_unknowns;
};

template <class Work>
void for_each_sample(std::size_t count, const Work& work) {
    constexpr std::size_t batch = 512;
    parallel_tasks(static_cast<Index>((count + batch - 1) / batch), [&](Index number) {
        for (std::size_t k = number * batch; k < std::min((number + 1) * batch, count); ++k) work(k);
    });
}

/// Moves each sample into the wall: by the calibrated depth, or to the middle of a part too thin for that.
void inset_samples(const Shape& shape, const SampleRecipe& recipe, WallSamples& samples) {
    const SurfaceView surface = host_view(shape);
    const float hair = 1e-2F * recipe.spacing;
    const auto place = [&](const SurfaceSample& sample, float wanted, bool inner) {
        const Vec4 normal = recipe.container ? -sample.normal : sample.normal;
        float depth = shape.shell ? 0 : wanted;
        if (depth > 0)
            depth = min(depth, 0.5F * (hair + surface.raycast(sample.point - hair * normal, -normal, 2 * depth)));
        if (inner && depth < wanted) return;
        Vec4 point = sample.point - depth * normal;
        // Near a convex edge the samples of one face come too close to the other.
        const SurfacePoint near = surface.closest(point, depth);
        if (depth >= wanted && std::abs(near.distance) < 0.9F * depth) {
            if (std::abs(near.distance) < 0.6F * depth) return;
            point += (depth - std::abs(near.distance)) * normalized(point - near.point);
        }
        samples.points.push_back(with_w(point, 1));
        samples.traits.push_back({normal, depth, 0, 1, 0, 0, inner});
    };
    const float depth = recipe.calibration.shift * recipe.spacing;
    for (const SurfaceSample& sample : poisson_disk_samples(shape, recipe.radius * recipe.spacing, 1))
        place(sample, depth, false);
    if (!recipe.inner_layer) return;
    for (const SurfaceSample& sample : poisson_disk_samples(shape, 0.8F * recipe.spacing, 2))
        place(sample, depth + recipe.spacing, true);
}

void sort_samples(float spacing, WallSamples& samples) {
    Bounds bounds;
    for (const Vec4& point : samples.points) bounds.include(point);
    const auto count = static_cast<Index>(samples.points.size());
    samples.layout = layout_grid(bounds, SmoothingKernel::support * spacing, max(1 << 20, 4 * count));
    Buffer<Index> keys(Backend::cpu, count);
    for (Index k = 0; k < count; ++k) keys.data()[k] = samples.layout.key(samples.layout.cell_of(samples.points[k]));
    BucketSort sort(Backend::cpu);
    sort.sort(keys, samples.layout.cell_count());
    const WallSamples unsorted = samples;
    for (Index k = 0; k < count; ++k) {
        samples.points[k] = unsorted.points[sort.order()[k]];
        samples.traits[k] = unsorted.traits[sort.order()[k]];
    }
    samples.starts.assign(sort.starts().data, sort.starts().data + sort.starts().size);
}

/// Volumes with which the samples of a layer sum to one at each of them (Karrer eq. 4.4 to 4.6).
void normalise_volumes(const SampleRecipe& recipe, WallSamples& samples, Progress& progress) {
    const Grid grid = samples.grid();
    std::vector<float> sums(samples.points.size());
    const int rounds = recipe.iterated ? 8 : 1;
    for (int round = 0; round < rounds; ++round) {
        if (progress.cancelled) throw Cancelled();
        for_each_sample(sums.size(), [&](std::size_t k) {
            float sum = 0;
            grid.for_each_candidate(samples.points[k], [&](Index l) {
                const float weight = spline(length(samples.points[k] - samples.points[l]) / recipe.spacing);
                sum += samples.traits[l].inner == samples.traits[k].inner ? samples.points[l].w * weight : 0;
            });
            sums[k] = sum;
        });
        for (std::size_t k = 0; k < sums.size(); ++k) samples.points[k].w /= sums[k];
        progress.fraction = static_cast<float>(round + 1) / static_cast<float>(rounds + 1);
    }
}

/// Scales each volume so that its sheet supplies the lattice's deficit half a spacing from the true surface.
void calibrate_volumes(const SampleRecipe& recipe, WallSamples& samples) {
    const double deficit = lattice_deficit();
    const double peak = sheet_density(0);
    for (std::size_t k = 0; k < samples.points.size(); ++k) {
        SampleTraits& traits = samples.traits[k];
        const double seen = sheet_density(0.5 + traits.depth / recipe.spacing);
        const bool as_given = traits.inner || !recipe.calibrated;
        traits.own_sum = as_given ? recipe.calibration.gain : static_cast<float>(deficit * peak / seen);
        traits.fluid_at_rest = static_cast<float>(as_given ? deficit : seen);
        traits.volume = samples.points[k].w * traits.own_sum;
    }
}

/// A sample at a convex edge or in a thin part has more fluid around it than one in a flat wall, and one in a corner
/// has less. With the paper's one beta for all, corners would never push.
void weigh_fluid_sides(const Shape& shape, const SampleRecipe& recipe, WallSamples& samples) {
    constexpr float step = 0.8F;
    const SurfaceView surface = host_view(shape);
    const auto wet = [&](float distance) { return clamp(distance / (step * recipe.spacing) + 0.5F, 0.0F, 1.0F); };
    for_each_sample(samples.points.size(), [&](std::size_t k) {
        SampleTraits& traits = samples.traits[k];
        const Vec4 u =
            normalized(cross(traits.normal, std::abs(traits.normal[0]) < 0.7F ? Vec4(1, 0, 0) : Vec4(0, 1, 0)));
        const Mat3 frame{u, cross(traits.normal, u), traits.normal};
        float here = 0;
        float flat = 0;
        for (int point = 0; point < 64; ++point) {
            const auto along = [&](int stride) { return step * (static_cast<float>(point / stride % 4) - 1.5F); };
            const Vec4 offset(along(1), along(4), along(16));
            const float weight = spline(length(offset));
            if (weight == 0) continue;
            const float distance =
                surface.closest(samples.points[k] + frame * (recipe.spacing * offset), 4 * recipe.spacing).distance;
            here += weight * wet(recipe.container ? -distance : distance);
            flat += weight * wet(offset[2] * recipe.spacing - traits.depth);
        }
        traits.fluid_at_rest *= max(here / flat, 0.2F);
    });
}

WallSamples build_samples(const Shape& shape, const SampleRecipe& recipe, Progress& progress) {
    WallSamples samples;
    inset_samples(shape, recipe, samples);
    sort_samples(recipe.spacing, samples);
    normalise_volumes(recipe, samples, progress);
    calibrate_volumes(recipe, samples);
    if (recipe.calibrated && recipe.with_unknowns) weigh_fluid_sides(shape, recipe, samples);
    for (std::size_t k = 0; k < samples.points.size(); ++k) {
        samples.points[k].w = samples.traits[k].volume;
        samples.reach = max(samples.reach, SmoothingKernel::support * recipe.spacing - samples.traits[k].depth);
    }
    samples.clusters = cluster_samples(samples.points, SmoothingKernel::support * recipe.spacing);
    return samples;
}

double unit_sheet(double distance) {
    return sheet_density(distance) / sheet_density(0);
}

}  // namespace

Calibration sample_calibration(const BoundarySetup& setup) {
    // A sample with the particle's own pressure, or with one of its own, pushes twice as hard as one with none.
    static const Calibration without_pressure = calibrate_by_shift(unit_sheet, SmoothingKernel::support - 0.1);
    static const Calibration with_pressure = calibrate_by_shift(unit_sheet, SmoothingKernel::support - 0.1, 2);
    if (!setup.calibrated()) return {0, 1, setup.kind == BoundaryKind::pressure ? band_gamma : 1};
    return setup.kind == BoundaryKind::mirrored || setup.kind == BoundaryKind::pressure ? with_pressure
                                                                                        : without_pressure;
}

Calibration mirrored_profile(const BoundarySetup& setup) {
    BoundarySetup calibrated;
    calibrated.kind = BoundaryKind::consistent;
    Calibration steep = sample_calibration(calibrated);
    // As published, samples on the surface hold the first layer where they supply its deficit, at 1.1 spacings.
    if (!setup.calibrated()) steep.shift -= 0.6F;
    return steep;
}

std::shared_ptr<const WallSamples> cached_samples(const BoundarySetup& setup, const WallShape& wall,
                                                  Progress& progress) {
    static ShapeCache<WallSamples> cache;
    // A mirrored wall doubles its samples' unevenness with their force, so it gets more of them.
    const float density = setup.sample_density * (setup.kind == BoundaryKind::mirrored ? 1.3F : 1);
    const SampleRecipe recipe{setup.spacing,
                              disk_radius / density,
                              sample_calibration(setup),
                              setup.calibrated(),
                              wall.container,
                              setup.kind == BoundaryKind::consistent,
                              setup.kind == BoundaryKind::corrected,
                              setup.kind == BoundaryKind::pressure};
    const std::vector<float> numbers{static_cast<float>(setup.kind), static_cast<float>(setup.placement),
                                     wall.container ? 1.0F : 0.0F, recipe.spacing, recipe.radius};
    return cache.get({wall.shape->key, numbers}, [&] { return build_samples(*wall.shape, recipe, progress); });
}

}  // namespace wavetank

#include "sim/boundary/samples/wall_samples.hpp"

#include "sim/boundary/methods.hpp"
#include "sim/boundary/samples/regular_samples.hpp"
#include "sim/boundary/samples/sample_tuning.hpp"
#include "sim/boundary/shape_cache.hpp"
#include "sim/compute/cpu/threads.hpp"
#include "sim/compute/sort.hpp"
#include "sim/geometry/cut.hpp"
#include "sim/geometry/sampling.hpp"
#include "sim/geometry/surface.hpp"

namespace wavetank {
namespace {

/// Of the rest density. Only a wall with some density makes a contact, through which its samples are found.
constexpr float trace_of_a_wall = 1e-5F;

/// The samples while they are being made.
struct Draft {
    std::vector<Vec4> points;
    std::vector<SampleTraits> traits;
    GridLayout layout;
    std::vector<Index> starts;

    Grid grid() const { return {layout, {starts.data(), static_cast<Index>(starts.size())}}; }
};

struct SampleRecipe {
    SmoothingKernel kernel;
    float radius;
    Calibration calibration;
    bool calibrated;
    bool container;
    bool iterated;     ///< Karrer eq. 4.6; otherwise the single estimate of Akinci et al.
    bool inner_layer;  ///< Shao section 3.2
    bool with_unknowns;
    bool regular;  ///< `radius` is then the pitch of both layers
};

template <class Work>
void for_each_sample(std::size_t count, const Work& work) {
    constexpr std::size_t per_task = 512;
    parallel_tasks(static_cast<Index>((count + per_task - 1) / per_task), [&](Index number) {
        for (std::size_t k = number * per_task; k < std::min((number + 1) * per_task, count); ++k) work(k);
    });
}

/// An outline can be sampled evenly; a surface only at random.
std::vector<SurfaceSample> samples_on(const Shape& shape, const SampleRecipe& recipe, float radius,
                                      std::uint32_t seed) {
    if (recipe.regular) return regular_samples(shape, recipe.radius * recipe.kernel.spacing, seed);
    return shape.is_cut() ? outline_samples(shape.outline, radius) : poisson_disk_samples(shape, radius, seed);
}

/// Moves each sample into the wall: by the calibrated depth, or to the middle of a part too thin for that.
void inset_samples(const Shape& shape, const SampleRecipe& recipe, Draft& samples) {
    const SurfaceView surface = host_view(shape);
    // A ray starts this far inside, so as not to hit the face that it starts from.
    const float hair = 1e-2F * recipe.kernel.spacing;
    const auto place = [&](const SurfaceSample& sample, float wanted, bool inner) {
        const Vec4 normal = recipe.container ? -sample.normal : sample.normal;
        float depth = shape.shell ? 0 : wanted;
        if (depth > 0)
            depth = min(depth, 0.5F * (hair + surface.raycast(sample.point - hair * normal, -normal, 2 * depth)));
        if (inner && depth < wanted) return;
        Vec4 point = sample.point - depth * normal;
        // Near a convex edge the samples of one face come too close to the other.
        const SurfacePoint near = surface.closest(point, depth);
        if (depth >= wanted && std::abs(near.distance) < SampleTuning::moved_within * depth) {
            if (std::abs(near.distance) < SampleTuning::dropped_within * depth) return;
            point += (depth - std::abs(near.distance)) * normalized(point - near.point);
        }
        samples.points.push_back(xyz(point));
        samples.traits.push_back({.normal = normal, .depth = depth, .volume = 1, .inner = inner});
    };
    const float depth = recipe.calibration.shift * recipe.kernel.spacing;
    for (const SurfaceSample& sample : samples_on(shape, recipe, recipe.radius * recipe.kernel.spacing, 1))
        place(sample, depth, false);
    if (!recipe.inner_layer) return;
    for (const SurfaceSample& sample :
         samples_on(shape, recipe, SampleTuning::inner_disk_radius * recipe.kernel.spacing, 2))
        place(sample, depth + recipe.kernel.spacing, true);
}

void sort_samples(float spacing, Draft& samples) {
    Bounds bounds;
    for (const Vec4& point : samples.points) bounds.include(point);
    const auto count = static_cast<Index>(samples.points.size());
    samples.layout = layout_grid(bounds, SmoothingKernel::support * spacing, max(1 << 20, 4 * count));
    Buffer<Index> keys(Backend::cpu, count);
    for (Index k = 0; k < count; ++k) keys.data()[k] = samples.layout.key(samples.layout.cell_of(samples.points[k]));
    BucketSort sort(Backend::cpu);
    sort.sort(keys, samples.layout.cell_count());
    const Draft unsorted = samples;
    for (Index k = 0; k < count; ++k) {
        samples.points[k] = unsorted.points[sort.order()[k]];
        samples.traits[k] = unsorted.traits[sort.order()[k]];
    }
    samples.starts.assign(sort.starts().data, sort.starts().data + sort.starts().size);
}

/// Volumes with which the samples of a layer sum to one at each of them (Karrer eq. 4.4 to 4.6).
void normalise_volumes(const SampleRecipe& recipe, Draft& samples, Progress& progress) {
    const Grid grid = samples.grid();
    std::vector<float> sums(samples.points.size());
    const int rounds = recipe.iterated ? SampleTuning::volume_rounds : 1;
    for (int round = 0; round < rounds; ++round) {
        if (progress.cancelled) throw Cancelled();
        for_each_sample(sums.size(), [&](std::size_t k) {
            float sum = 0;
            grid.for_each_candidate(samples.points[k], [&](Index l) {
                const float weight =
                    recipe.kernel.spline(length(samples.points[k] - samples.points[l]) / recipe.kernel.spacing);
                sum += samples.traits[l].inner == samples.traits[k].inner ? samples.traits[l].volume * weight : 0;
            });
            sums[k] = sum;
        });
        for (std::size_t k = 0; k < sums.size(); ++k) samples.traits[k].volume /= sums[k];
        progress.fraction = static_cast<float>(round + 1) / static_cast<float>(rounds + 1);
    }
}

/// Scales each volume so that its sheet supplies the lattice's deficit half a spacing from the true surface.
void calibrate_volumes(const SampleRecipe& recipe, Draft& samples) {
    const double deficit = lattice_deficit(recipe.kernel);
    const double peak = sheet_density(recipe.kernel, 0);
    for (SampleTraits& traits : samples.traits) {
        const double seen = sheet_density(recipe.kernel, resting_distance + traits.depth / recipe.kernel.spacing);
        const bool as_given = traits.inner || !recipe.calibrated;
        traits.own_sum = as_given ? recipe.calibration.gain : static_cast<float>(deficit * peak / seen);
        traits.fluid_at_rest = static_cast<float>(as_given ? deficit : seen);
        traits.volume *= traits.own_sum;
    }
}

/// A sample at a convex edge or in a thin part has more fluid around it than one in a flat wall, and one in a corner
/// has less. With the paper's one beta for all, corners would never push.
void weigh_fluid_sides(const Shape& shape, const SampleRecipe& recipe, Draft& samples) {
    // The fluid is summed at 4 x 4 x 4 points, this many spacings apart.
    constexpr float step = 0.8F;
    const bool is_planar = recipe.kernel.is_planar();
    const SurfaceView surface = host_view(shape);
    const auto wet = [&](float distance) {
        return clamp(distance / (step * recipe.kernel.spacing) + 0.5F, 0.0F, 1.0F);
    };
    for_each_sample(samples.points.size(), [&](std::size_t k) {
        SampleTraits& traits = samples.traits[k];
        const Vec4 aside = std::abs(traits.normal[0]) < 0.7F ? Vec4(1, 0, 0) : Vec4(0, 1, 0);
        const Vec4 u = is_planar ? Vec4(0, 0, 1) : normalized(cross(traits.normal, aside));
        const Mat3 frame{u, cross(traits.normal, u), traits.normal};
        float here = 0;
        float flat = 0;
        for (int point = 0; point < 64; ++point) {
            const auto along = [&](int stride) { return step * (static_cast<float>(point / stride % 4) - 1.5F); };
            const Vec4 offset(is_planar ? 0 : along(1), along(4), along(16));
            const float weight = recipe.kernel.spline(length(offset));
            if (weight == 0) continue;
            const float distance =
                surface.closest(samples.points[k] + frame * (recipe.kernel.spacing * offset), 4 * recipe.kernel.spacing)
                    .distance;
            here += weight * wet(recipe.container ? -distance : distance);
            flat += weight * wet(offset[2] * recipe.kernel.spacing - traits.depth);
        }
        traits.fluid_at_rest *= max(here / flat, SamplePressureTuning::least_fluid);
    });
}

WallSamples build_samples(const Shape& shape, const SampleRecipe& recipe, Progress& progress) {
    Draft samples;
    inset_samples(shape, recipe, samples);
    sort_samples(recipe.kernel.spacing, samples);
    normalise_volumes(recipe, samples, progress);
    calibrate_volumes(recipe, samples);
    if (recipe.calibrated && recipe.with_unknowns) weigh_fluid_sides(shape, recipe, samples);
    const float support = SmoothingKernel::support * recipe.kernel.spacing;
    std::vector<float> volumes;
    float reach = 0;
    for (const SampleTraits& traits : samples.traits) {
        volumes.push_back(traits.volume);
        reach = max(reach, support - traits.depth);
    }
    return {.points = PointSet(samples.points, volumes, support), .traits = std::move(samples.traits), .reach = reach};
}

Calibration calibrate_sheet(const SmoothingKernel& kernel, double push) {
    // In spacings: just short of where the sheet ends.
    constexpr double reach = SmoothingKernel::support - 0.1;
    const double peak = sheet_density(kernel, 0);
    return calibrate_by_shift(
        kernel, [&](double distance) { return sheet_density(kernel, distance) / peak; }, reach, push);
}

}  // namespace

Calibration sample_calibration(const BoundarySetup& setup) {
    if (setup.kind == BoundaryKind::direct_forcing) return {.gain = trace_of_a_wall};
    const bool is_bands = setup.kind == BoundaryKind::pressure || setup.actual_volumes;
    if (!setup.calibrated()) return {.gain = is_bands ? SamplePressureTuning::published_gamma : 1};
    // A sample with the particle's own pressure, or with one of its own, pushes twice as hard as one with none.
    const bool has_pressure = setup.kind == BoundaryKind::mirrored || setup.kind == BoundaryKind::pressure;
    return calibrate_sheet(setup.kernel(), has_pressure ? 2 : 1);
}

Calibration mirrored_profile(const BoundarySetup& setup) {
    return calibrate_sheet(setup.kernel(), 1);
}

double flat_sample_density(const BoundarySetup& setup, double distance) {
    const SmoothingKernel kernel = setup.kernel();
    return sample_calibration(setup).gain * sheet_density(kernel, distance) / sheet_density(kernel, 0);
}

std::shared_ptr<const WallSamples> cached_samples(const BoundarySetup& setup, const WallShape& wall,
                                                  Progress& progress) {
    static ShapeCache<WallSamples> cache;
    const bool regular = setup.sample_layout == SampleLayout::regular;
    const bool counts_twice = setup.kind == BoundaryKind::mirrored && setup.calibrated();
    const float closeness = setup.sample_density * (counts_twice ? SampleTuning::mirrored_closeness : 1);
    const SampleRecipe recipe{.kernel = setup.kernel(),
                              .radius = (regular ? 1 : SampleTuning::disk_radius) / closeness,
                              .calibration = sample_calibration(setup),
                              .calibrated = setup.calibrated() && setup.kind != BoundaryKind::direct_forcing,
                              .container = wall.container,
                              .iterated = setup.kind == BoundaryKind::consistent,
                              .inner_layer = setup.kind == BoundaryKind::corrected,
                              .with_unknowns = setup.kind == BoundaryKind::pressure,
                              .regular = regular};
    const std::vector<float> numbers{static_cast<float>(setup.kind),
                                     static_cast<float>(setup.placement),
                                     wall.container ? 1.0F : 0.0F,
                                     recipe.kernel.spacing,
                                     recipe.radius,
                                     regular ? 1.0F : 0.0F,
                                     recipe.calibration.gain};
    return cache.get({wall.shape->key, numbers}, [&] { return build_samples(*wall.shape, recipe, progress); });
}

}  // namespace wavetank

// `density-map` and `volume-map`.
#include <map>

#include "sim/boundary/calibration.hpp"
#include "sim/boundary/find_symmetry.hpp"
#include "sim/boundary/maps/map_builder.hpp"
#include "sim/boundary/maps/map_slice.hpp"
#include "sim/boundary/maps/published_map_kernels.hpp"
#include "sim/boundary/methods.hpp"
#include "sim/compute/for_each.hpp"

namespace wavetank {
namespace {

bool stores_volume(const BoundarySetup& setup) {
    return setup.kind == BoundaryKind::volume_map;
}

double shifted_map_density(const SmoothingKernel& kernel, double distance) {
    MapRecipe shifted;
    shifted.shift = 1;
    shifted.cell_size = MapTuning::shifted_cell_size;
    return flat_wall_density(kernel, distance,
                             [&](double at) { return shifted.weight(static_cast<float>(at) - shifted.shift); });
}

double flat_map_volume(const SmoothingKernel& kernel, double distance) {
    constexpr int steps = 200;
    constexpr double radius = SmoothingKernel::support;
    double volume = 0;
    for (int k = 0; k < steps; ++k) {
        const double offset = radius * ((2 * k + 1.0) / steps - 1);
        const double across = std::sqrt(radius * radius - offset * offset);
        const double slice = kernel.is_planar() ? 2 * across : pi * across * across;
        volume +=
            MapRecipe{MapQuantity::volume}.weight(static_cast<float>(distance + offset)) * slice * 2 * radius / steps;
    }
    return volume;
}

Calibration map_calibration(const BoundarySetup& setup) {
    if (!setup.calibrated()) return {};
    // In spacings: just short of where each profile ends.
    constexpr double density_reach = 2 * SmoothingKernel::support - 0.3;
    constexpr double volume_reach = SmoothingKernel::support - 0.1;
    const auto of_density = [&](const SmoothingKernel& kernel) {
        return calibrate_by_shift(
            kernel, [&](double distance) { return shifted_map_density(kernel, distance); }, density_reach);
    };
    const auto of_volume = [&](const SmoothingKernel& kernel) {
        const double at_rest = flat_map_volume(kernel, resting_distance);
        return calibrate_by_shift(
            kernel, [&](double distance) { return at_rest * kernel.spline(static_cast<float>(distance)); },
            volume_reach);
    };
    return stores_volume(setup) ? once_per_dimension(setup.kernel(), of_volume)
                                : once_per_dimension(setup.kernel(), of_density);
}

MapRecipe map_recipe(const BoundarySetup& setup, bool container) {
    const float shift = map_calibration(setup).shift;
    if (stores_volume(setup)) {
        return {.quantity = MapQuantity::volume,
                .cells = setup.map_cells,
                .container = container,
                .spacing = setup.spacing,
                .reach = SmoothingKernel::support - shift,
                .dimensions = setup.dimensions};
    }
    return {.quantity = MapQuantity::density,
            .cells = setup.map_cells,
            .container = container,
            .spacing = setup.spacing,
            .cell_size = shift > 0 ? MapTuning::shifted_cell_size : 1,
            .shift = shift,
            .reach = 2 * SmoothingKernel::support - MapTuning::dropped_tail - shift,
            .dimensions = setup.dimensions,
            .depth = SmoothingKernel::support};
}

bool has_distance_map(const BoundarySetup& setup) {
    return !stores_volume(setup) && !setup.calibrated();
}

MapRecipe distance_recipe(const BoundarySetup& setup, bool container) {
    return {.quantity = MapQuantity::distance,
            .container = container,
            .spacing = setup.spacing,
            .reach = SmoothingKernel::support,
            .dimensions = setup.dimensions,
            .depth = SmoothingKernel::support};
}

class MapBoundary final : public BoundaryMethod {
public:
    MapBoundary(const BoundarySetup& setup, Backend backend)
        : volume_(stores_volume(setup)),
          calibration_(map_calibration(setup)),
          roots_(map_recipe(setup, false).stores_roots()),
          kernel_(setup.kernel()),
          flat_volume_(static_cast<float>(flat_map_volume(kernel_, resting_distance))),
          reach_(map_recipe(setup, false).reach * setup.spacing),
          views_(backend),
          distances_(backend) {
        Progress progress;
        WallSymmetries symmetries(setup);
        std::vector<BodyMap> views;
        for (const WallShape& wall : setup.walls) {
            const auto& map = maps_.emplace_back(cached_map(*wall.shape, map_recipe(setup, wall.container), progress));
            views.push_back({.map = copy_of(map, backend), .symmetry = symmetries.of(*wall.shape)});
        }
        views_.assign(views);
        if (!has_distance_map(setup)) return;
        std::vector<MapView> distances;
        distances.reserve(setup.walls.size());
        for (const WallShape& wall : setup.walls)
            distances.push_back(
                copy_of(cached_map(*wall.shape, distance_recipe(setup, wall.container), progress), backend));
        distances_.assign(distances);
    }

    float reach(float /*spacing*/) const override { return reach_; }

    void survey(const WallSurvey& survey, bool /*moved*/) override {
        if (volume_) {
            const VolumeMapField field{.survey = survey,
                                       .maps = views_,
                                       .gain = calibration_.gain,
                                       .reach = reach_,
                                       .shift = calibration_.shift,
                                       .flat_volume = flat_volume_,
                                       .spline = kernel_.spline};
            for_each(views_.backend(), survey.position.size,
                     GatherWalls<VolumeMapField>{.survey = survey, .field = field});
        } else if (distances_.size() > 0) {
            const PublishedMapField field{{}, density_field(), distances_, reach_};
            for_each(views_.backend(), survey.position.size,
                     GatherWalls<PublishedMapField>{.survey = survey, .field = field});
        } else {
            for_each(views_.backend(), survey.position.size,
                     GatherWalls<DensityMapField>{.survey = survey, .field = density_field()});
        }
    }

    void predict(const WallPrediction& p) const override {
        if (!volume_) distances_.size() > 0 ? advect<AdvectWholeWallDensity>(p) : advect<AdvectWallDensity>(p);
    }

    WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 normal) const override {
        WallPicture picture{{}, volume_ ? "solid volume (particles)" : "wall density (of rest density)", {}};
        // Deep in a wall the density grows without end, and would use up the colours.
        constexpr float densest_shown = 1;
        const auto shown = [&](const MapReading& stored) {
            return volume_ ? stored.value : min(density_field().decode(stored).density, densest_shown);
        };
        for (std::size_t b = 0; b < bodies.size(); ++b)
            picture.slices.push_back(
                slice_of(maps_[b]->view(), bodies[b], point, normalized(normal), kernel_.spacing, shown));
        return picture;
    }

private:
    /// One map in the back end's memory, for all its instances.
    struct MapCopy {
        MapCopy(const Map& map, Backend backend)
            : brick_starts(backend), slots(backend), cells(backend), view(map.view()) {
            if (backend == Backend::cpu) return;
            brick_starts.assign(map.brick_starts);
            slots.assign(map.slots);
            cells.assign(map.cells);
            view.brick_starts = brick_starts;
            view.slots = slots;
            view.cells = cells;
        }

        Buffer<Index> brick_starts;
        Buffer<Index> slots;
        Buffer<MapCell> cells;
        MapView view;
    };

    DensityMapField density_field() const {
        return {.maps = views_, .gain = calibration_.gain, .reach = reach_, .roots = roots_};
    }

    template <class Advection>
    void advect(const WallPrediction& p) const {
        for_each(views_.backend(), p.position.size,
                 Advection{.field = density_field(),
                           .walls = p.walls,
                           .position = p.position,
                           .velocity = p.velocity,
                           .dt = p.dt,
                           .source = p.source});
    }

    MapView copy_of(const std::shared_ptr<const Map>& map, Backend backend) {
        return copies_.try_emplace(map, *map, backend).first->second.view;
    }

    bool volume_;
    Calibration calibration_;
    bool roots_;
    SmoothingKernel kernel_;
    float flat_volume_;
    float reach_;
    std::vector<std::shared_ptr<const Map>> maps_;
    std::map<std::shared_ptr<const Map>, MapCopy> copies_;
    Buffer<BodyMap> views_;
    Buffer<MapView> distances_;  ///< empty but for the density map as published
};

}  // namespace

void precompute_map(const BoundarySetup& setup, const WallShape& wall, Progress& progress) {
    cached_map(*wall.shape, map_recipe(setup, wall.container), progress);
    if (has_distance_map(setup)) cached_map(*wall.shape, distance_recipe(setup, wall.container), progress);
}

double flat_map_density(const BoundarySetup& setup, double distance) {
    const SmoothingKernel kernel = setup.kernel();
    if (!stores_volume(setup))
        return flat_wall_density(kernel, distance,
                                 [](double at) { return MapRecipe().weight(static_cast<float>(at)); });
    return flat_map_volume(kernel, std::max<double>(distance, resting_distance)) *
           kernel.spline(static_cast<float>(distance));
}

std::unique_ptr<BoundaryMethod> make_map_boundary(const BoundarySetup& setup, Backend backend) {
    return std::make_unique<MapBoundary>(setup, backend);
}

}  // namespace wavetank

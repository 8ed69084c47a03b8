// `density-map` and `volume-map`.
#include <map>

#include "sim/boundary/calibration.hpp"
#include "sim/boundary/maps/map_builder.hpp"
#include "sim/boundary/maps/map_kernels.hpp"
#include "sim/boundary/methods.hpp"
#include "sim/compute/for_each.hpp"

namespace wavetank {
namespace {

/// In spacings. The shifted tail is steep, and needs smaller cells.
constexpr float shifted_cell_size = 2 / 3.0F;

bool stores_volume(const BoundarySetup& setup) {
    return setup.kind == BoundaryKind::volume_map;
}

double flat_map_density(double distance) {
    MapRecipe shifted;
    shifted.shift = 1;
    shifted.cell_size = shifted_cell_size;
    return flat_wall_density(distance,
                             [&](double at) { return shifted.weight(static_cast<float>(at) - shifted.shift); });
}

double flat_map_volume(double distance) {
    constexpr int steps = 200;
    constexpr double radius = SmoothingKernel::support;
    double volume = 0;
    for (int k = 0; k < steps; ++k) {
        const double offset = radius * ((2 * k + 1.0) / steps - 1);
        volume += MapRecipe{MapQuantity::volume}.weight(static_cast<float>(distance + offset)) * pi *
                  (radius * radius - offset * offset) * 2 * radius / steps;
    }
    return volume;
}

Calibration map_calibration(const BoundarySetup& setup) {
    if (!setup.calibrated()) return {};
    static const Calibration density = calibrate_by_shift(flat_map_density, 2 * SmoothingKernel::support - 0.3);
    static const Calibration volume =
        calibrate_by_shift([first_layer = flat_map_volume(0.5)](
                               double distance) { return first_layer * spline(static_cast<float>(distance)); },
                           SmoothingKernel::support - 0.1);
    return stores_volume(setup) ? volume : density;
}

MapRecipe map_recipe(const BoundarySetup& setup, bool container) {
    const float shift = map_calibration(setup).shift;
    if (stores_volume(setup)) {
        return {MapQuantity::volume, setup.map_cells, container, setup.spacing, 1, 0, SmoothingKernel::support - shift};
    }
    // Beyond this reach the density is below 1e-3.
    return {MapQuantity::density,
            setup.map_cells,
            container,
            setup.spacing,
            shift > 0 ? shifted_cell_size : 1,
            shift,
            2 * SmoothingKernel::support - 0.4F - shift};
}

class MapBoundary final : public BoundaryMethod {
public:
    MapBoundary(const BoundarySetup& setup, Backend backend)
        : volume_(stores_volume(setup)),
          calibration_(map_calibration(setup)),
          roots_(map_recipe(setup, false).stores_roots()),
          spacing_(setup.spacing),
          reach_(map_recipe(setup, false).reach * setup.spacing),
          views_(backend) {
        Progress progress;
        std::vector<MapView> views;
        for (const WallShape& wall : setup.walls) {
            const auto& map = maps_.emplace_back(cached_map(*wall.shape, map_recipe(setup, wall.container), progress));
            views.push_back(copies_.try_emplace(map.get(), *map, backend).first->second.view);
        }
        views_.assign(views);
    }

    float reach(float /*spacing*/) const override { return reach_; }

    void survey(const WallSurvey& survey, bool /*moved*/) override {
        if (volume_) {
            static const auto flat_volume = static_cast<float>(flat_map_volume(0.5));
            const VolumeMapField field{survey, views_, calibration_.gain, reach_, calibration_.shift, flat_volume};
            for_each(views_.backend(), survey.position.size, GatherWalls<VolumeMapField>{survey, field});
        } else {
            for_each(views_.backend(), survey.position.size, GatherWalls<DensityMapField>{survey, density_field()});
        }
    }

    void predict(const WallPrediction& p) const override {
        if (volume_) return;
        for_each(views_.backend(), p.position.size,
                 AdvectWallDensity{density_field(), p.walls, p.position, p.velocity, p.dt, p.source});
    }

    WallPicture picture(const std::vector<BodyWall>& bodies, Vec4 point, Vec4 normal) const override {
        WallPicture picture{{}, volume_ ? "solid volume (particles)" : "wall density (of rest density)", {}};
        for (std::size_t b = 0; b < bodies.size(); ++b) {
            add_slice(maps_[b]->view(), bodies[b], point, normalized(normal), picture.points);
        }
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

    DensityMapField density_field() const { return {views_, calibration_.gain, reach_, roots_}; }

    void add_slice(const MapView& map, const BodyWall& body, Vec4 point, Vec4 normal, std::vector<Vec4>& points) const {
        const Vec4 u = normalized(cross(normal, std::abs(normal[1]) < 0.9F ? Vec4(0, 1, 0) : Vec4(1, 0, 0)));
        const Vec4 v = cross(normal, u);
        const Vec4 centre = body.state.pose.position - dot(body.state.pose.position - point, normal) * normal;
        const float radius = length(map.origin);
        const float step = max(spacing_ / 3, radius / 300);
        const int count = static_cast<int>(radius / step);
        for (int j = -count; j <= count; ++j) {
            for (int i = -count; i <= count; ++i) {
                const Vec4 at = centre + step * (static_cast<float>(i) * u + static_cast<float>(j) * v);
                const Vec4 stored = map(body.inverse.to_world(at));
                const float value = volume_ ? stored[3] : min(density_field().decode(stored)[3], 2.0F);
                if (value > 2e-3F) points.push_back(with_w(at, value));
            }
        }
    }

    bool volume_;
    Calibration calibration_;
    bool roots_;
    float spacing_;
    float reach_;
    std::vector<std::shared_ptr<const Map>> maps_;
    std::map<const Map*, MapCopy> copies_;
    Buffer<MapView> views_;
};

}  // namespace

void precompute_map(const BoundarySetup& setup, const WallShape& wall, Progress& progress) {
    cached_map(*wall.shape, map_recipe(setup, wall.container), progress);
}

std::unique_ptr<BoundaryMethod> make_map_boundary(const BoundarySetup& setup, Backend backend) {
    return std::make_unique<MapBoundary>(setup, backend);
}

}  // namespace wavetank

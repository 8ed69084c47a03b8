// [camera] and [render]. The simulation never reads them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/compute/vec.hpp"

namespace wavetank {

struct CameraDef {
    std::optional<Vec4> position;  ///< unset frames the whole scene from `yaw` and `pitch`
    std::optional<Vec4> target;
    double fov = 35;
    double yaw = 24;
    double pitch = 22;
    double zoom = 1;
    double orbit = 0;                            ///< degrees per simulated second
    std::vector<std::vector<double>> keyframes;  ///< rows of time, position and target

    bool operator==(const CameraDef&) const = default;
};

enum class FluidView : int { particles, surface, mesh };
enum class ColorBy : int { material, speed, pressure, density, temperature, stress, vorticity };
enum class ColorMap : int { automatic, ocean, viridian, ember, cool_warm, grey };
enum class Quality : int { automatic, low, medium, high };
enum class Backdrop : int { day, dusk, dark, white, studio, pool, lab, shore };
enum class Cut : int { none, away, slice };

struct RenderDef {
    FluidView view = FluidView::surface;
    ColorBy color = ColorBy::material;
    ColorMap color_map = ColorMap::automatic;
    std::optional<double> color_min;  ///< unset follows from the scene's scale
    std::optional<double> color_max;
    Quality quality = Quality::automatic;
    double particle_size = 1;  ///< diameter of the spheres, in spacings
    double clarity = 1;        ///< multiplies how far one sees into a liquid

    Backdrop backdrop = Backdrop::studio;
    std::string sky;  ///< an equirectangular picture in place of the generated sky
    double sun_yaw = -50;
    double sun_pitch = 52;
    double exposure = 0;  ///< in stops
    bool shadows = true;
    bool ground = true;

    Cut cut = Cut::none;
    Vec4 cut_normal{0, 0, 1};    ///< points to the side that is removed
    double cut_at = 0.5;         ///< how far across the scene, along the normal
    double slice_thickness = 1;  ///< in spacings
    bool arrows = false;
    double arrow_scale = 1;

    bool markers = true;
    bool legend = true;
    bool clock = false;
    std::string caption;
    double slow_motion = 1;  ///< a video lasts this many times the simulated time
    bool wall_pressure = false;

    double shutter = 0;           ///< in seconds of the film; 0 has no motion blur
    double aperture = 0;          ///< the lens's diameter over the distance in focus; 0 is sharp everywhere
    std::optional<double> focus;  ///< metres from the eye; unset is the camera's target
    int blur_samples = 16;        ///< pictures that are averaged for either blur
    bool transparent = false;     ///< files leave the set out, and have an alpha channel

    bool operator==(const RenderDef&) const = default;
};

}  // namespace wavetank

// The keys of [camera], [render] and [foam].
#include <fmt/core.h>

#include "sim/core/error.hpp"
#include "sim/scene/table.hpp"

namespace wavetank {
namespace {

const Rows& checked_keyframes(const Rows& rows) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (rows[i].size() != 4 && rows[i].size() != 7) {
            throw InputError(fmt::format("row {} has {} numbers; give [time, x, y, z] or [time, x, y, z, tx, ty, tz]",
                                         i + 1, rows[i].size()));
        }
        if (i > 0 && rows[i][0] <= rows[i - 1][0]) {
            throw InputError(fmt::format("the time {} of row {} is not after that of the row before; put them in order",
                                         rows[i][0], i + 1));
        }
    }
    return rows;
}

void describe_fluid(Table& t, RenderDef& r) {
    const bool mapped = r.color != ColorBy::material;
    t.choice("view", r.view, {"particles", "surface", "mesh"},
             "The fluid as balls, as a smooth surface, or as the marching-cubes mesh that is exported.");
    t.choice("color", r.color, {"material", "speed", "pressure", "density", "temperature", "stress", "vorticity"},
             "What colours the fluid.");
    t.choice("color_map", r.color_map, {"auto", "ocean", "viridian", "ember", "cool-warm", "grey"},
             "The colours of a quantity; auto gives each its own.")
        .applies(mapped);
    t.number("color_min", r.color_min, "", "The legend's low end, in SI units or °C. Unset follows the scene's scale.")
        .range(-1e9, 1e9)
        .slider(-20, 1000)
        .applies(mapped);
    t.number("color_max", r.color_max, "", "The legend's high end. Unset follows the scene's scale.")
        .range(-1e9, 1e9)
        .log_slider(0.1, 1e5)
        .applies(mapped);
    t.choice("quality", r.quality, {"auto", "low", "medium", "high"},
             "Auto is high in files; in the window it is medium, or low with software OpenGL.");
    t.number("particle_size", r.particle_size, "spacings", "The diameter of the balls.")
        .range(0.05, 3)
        .slider(0.2, 1.5)
        .applies(r.view == FluidView::particles);
    t.number("clarity", r.clarity, "", "Multiplies how far one sees into a liquid.")
        .range(0.01, 100)
        .log_slider(0.2, 5)
        .applies(r.view != FluidView::particles);
}

void describe_light(Table& t, RenderDef& r) {
    t.choice("backdrop", r.backdrop, {"day", "dusk", "dark", "white", "studio", "pool", "lab", "shore"},
             "The generated set: its surroundings, its ground and their light.");
    t.file("sky", r.sky, "An equirectangular HDR, PNG or JPEG panorama in place of the generated sky.");
    t.number("sun_yaw", r.sun_yaw, "°", "Where the sun stands: 0 is towards +z, 90 towards +x.").slider(-180, 180);
    t.number("sun_pitch", r.sun_pitch, "°", "The sun's height above the horizon.").range(15, 90);
    t.number("exposure", r.exposure, "stops", "Each stop doubles the brightness.").range(-10, 10).slider(-2, 2);
    t.flag("shadows", r.shadows, "Bodies and liquid cast shadows.");
    t.flag("ground", r.ground, "A ground is drawn under the scene. It holds nothing up.");
}

void describe_insight(Table& t, RenderDef& r) {
    const bool cut = r.cut != Cut::none;
    t.choice("cut", r.cut, {"none", "away", "slice"}, "Removes one side of a plane, or all fluid but a thin slice.");
    t.vector("cut_normal", r.cut_normal, "", "Points to the side that is removed.").slider(-1, 1).applies(cut);
    t.number("cut_at", r.cut_at, "", "Where the plane lies, from 0 at one side of the scene to 1 at the other.")
        .range(-10, 10)
        .slider(0, 1)
        .applies(cut);
    t.number("slice_thickness", r.slice_thickness, "spacings", "Of the slice.")
        .range(0.1, 1000)
        .slider(1, 8)
        .applies(r.cut == Cut::slice);
    t.flag("arrows", r.arrows, "Arrows show the velocity of some particles.");
    t.number("arrow_scale", r.arrow_scale, "", "Multiplies the arrows' length.")
        .range(0.001, 1000)
        .log_slider(0.2, 20)
        .applies(r.arrows);
}

void describe_lens(Table& t, RenderDef& r) {
    t.number("shutter", r.shutter, "s", "In files, motion blurs over this much of the film; half a frame is usual.")
        .range(0, 1)
        .slider(0, 0.04);
    t.number("aperture", r.aperture, "", "In files, the lens's diameter over the distance in focus; 0 is all sharp.")
        .range(0, 0.5)
        .slider(0, 0.08);
    t.number("focus", r.focus, "m", "The distance from the eye that is sharp. Unset is that of the camera's target.")
        .range(1e-6, 1e6)
        .log_slider(0.1, 20)
        .applies(r.aperture > 0);
    t.number("blur_samples", r.blur_samples, "", "A blurred picture is the mean of this many, and costs as much.")
        .range(2, 256)
        .slider(4, 64)
        .applies(r.aperture > 0 || r.shutter > 0);
    t.flag("transparent", r.transparent, "PNG pictures leave the set out, but for shadows, and have an alpha channel.");
}

}  // namespace

void describe(Table& t, CameraDef& c) {
    const bool frames = !c.position && c.keyframes.empty();
    t.vector("position", c.position, "m", "Of the eye. Unset frames the whole scene.").slider(-5, 5);
    t.vector("target", c.target, "m", "What it looks at. Unset is the middle of the scene.").slider(-2, 2);
    t.number("fov", c.fov, "°", "The vertical field of view.").range(1, 150).slider(10, 90);
    t.number("yaw", c.yaw, "°", "Without a position: 0 looks from +z, 90 from +x.").slider(-180, 180).applies(frames);
    t.number("pitch", c.pitch, "°", "Without a position: how steeply it looks down.").range(-90, 90).applies(frames);
    t.number("zoom", c.zoom, "", "Without a position: 1 fits the scene, 2 is twice as near.")
        .range(0.01, 100)
        .log_slider(0.5, 5)
        .applies(frames);
    t.number("orbit", c.orbit, "°/s", "It circles its target at this rate, in simulated time.").slider(-60, 60);
    t.rows(
        "keyframes", [&c] { return Value(c.keyframes); },
        [&c](const Value& value) { c.keyframes = checked_keyframes(std::get<Rows>(value)); },
        "Rows of [time, x, y, z] for the eye, or [time, x, y, z, tx, ty, tz] with a target, joined smoothly.");
}

void describe(Table& t, RenderDef& r) {
    describe_fluid(t, r);
    describe_light(t, r);
    describe_insight(t, r);
    t.flag("wall_pressure", r.wall_pressure, "Paints wet walls by the pressure on them, with any boundary method.");
    t.flag("markers", r.markers, "Shows emitters, drains, heaters and probes.");
    t.flag("legend", r.legend, "Shows what the colours mean.");
    t.flag("clock", r.clock, "Shows the simulated time.");
    t.text("caption", r.caption, "Text at the top of the picture.");
    t.number("slow_motion", r.slow_motion, "", "A video lasts this many times the simulated time.")
        .range(0.001, 1e4)
        .log_slider(0.25, 20);
    describe_lens(t, r);
}

void describe(Table& t, FoamDef& f) {
    t.number("amount", f.amount, "", "How much spray, foam and bubbles there is; 0 is none.")
        .range(0, 100)
        .slider(0, 3);
    t.number("budget", f.budget, "", "The most such particles at one time.").range(0, 2e7).log_slider(1e3, 1e6);
}

}  // namespace wavetank

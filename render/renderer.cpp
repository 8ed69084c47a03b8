#include "render/renderer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "render/color_map.hpp"
#include "render/context.hpp"
#include "render/flat/flat_renderer.hpp"
#include "render/legend.hpp"
#include "render/lens.hpp"
#include "render/passes/light_pass.hpp"
#include "render/passes/marks_pass.hpp"
#include "render/passes/opaque_pass.hpp"
#include "render/passes/refraction_pass.hpp"
#include "render/passes/sky_pass.hpp"
#include "render/passes/surface_pass.hpp"
#include "render/passes/translucent_pass.hpp"
#include "render/passes/volume_pass.hpp"
#include "render/upright_frame.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {

struct Renderer::Passes {
    RenderPurpose purpose = RenderPurpose::film;
    bool software = is_software_opengl();
    std::vector<std::string> notes;

    gl::Shaders shaders;
    gl::Name view_buffer{gl::Kind::buffer};
    gl::Texture color_map;
    ColorMap loaded_map = ColorMap::automatic;
    ParticleBuffers particles;
    MeshBuffers meshes;
    gl::Target scene{{gl::color_bytes}, {GL_DEPTH24_STENCIL8, GL_NEAREST}};
    gl::Target exposed{{GL_RGBA32F}};  ///< the mean of the scene's light over the exposures

    SkyPass sky;
    LightPass light;
    SurfacePass surface;
    VolumePass volume;
    RefractionPass refraction;
    TranslucentPass translucent;
    MarksPass marks;
    FlatRenderer flat;

    void load_sky(const Frame& frame) {
        try {
            sky.load(frame);
        } catch (const InputError& error) {
            if (purpose == RenderPurpose::live) return notes.push_back(error.what());
            sky.forget();
            throw;
        }
    }

    void share(const ViewBlock& view, ColorMap map) {
        glBindBufferBase(GL_UNIFORM_BUFFER, 0, view_buffer.get());
        glBufferData(GL_UNIFORM_BUFFER, sizeof(view), &view, GL_STREAM_DRAW);
        if (map != std::exchange(loaded_map, map)) {
            std::array<Vec4, 256> colors;
            for (std::size_t i = 0; i < colors.size(); ++i)
                colors[i] = map_color(map, (static_cast<float>(i) + 0.5F) / 256);
            color_map.allocate({GL_RGBA16F}, {256, 1}, colors.data());
        }
        color_map.bind(gl::Slot::color_map);
    }

    void resolve(const Pass& pass, const Canvas& canvas, PixelRect area) {
        canvas.bind(area);
        if (!pass.effort.smooth_edges) {
            const int bottom = canvas.size().height - area.y - area.height;
            glBindFramebuffer(GL_READ_FRAMEBUFFER, scene.framebuffer());
            glBlitFramebuffer(0, 0, scene.size().width, scene.size().height, area.x, bottom, area.x + area.width,
                              bottom + area.height, GL_COLOR_BUFFER_BIT, GL_LINEAR);
            return;
        }
        scene.texture().bind(gl::Slot::source);
        shaders.use_on_screen("resolve.frag");
        shaders.fill();
    }

    /// Adds the scene to the mean. After the last exposure, the mean takes the scene's place.
    void expose(const Pass& pass, const Exposure& exposure, std::size_t number, std::size_t count) {
        exposed.resize(scene.size());
        if (number == 0) exposed.clear({});
        exposed.bind();
        gl::set_blend(gl::Blend::add);
        scene.texture().bind(gl::Slot::source);
        shaders.use_on_screen("expose.frag")
            .set("shift", exposure.shift_x, exposure.shift_y)
            .set("weight", 1 / static_cast<float>(count));
        shaders.fill();
        gl::reset_state();
        if (number + 1 < count) return;
        scene.bind(false);
        exposed.texture().bind(gl::Slot::source);
        pass.shaders.use_on_screen("expose.frag", "DEVELOP");
        shaders.fill();
    }

    void draw_scene(const Pass& pass) {
        timed("draw sky", [&] { sky.draw(pass); });
        timed("draw light", [&] { light.draw(pass); });
        timed("draw volume", [&] { volume.draw(pass); });
        surface.draw(pass, scene.size());
        timed("draw opaque", [&] { draw_opaque(pass, scene, sky.has_panorama()); });
        timed("draw clear solids", [&] { refraction.draw_clear_solids(pass, scene); });

        timed("draw liquid", [&] { refraction.draw_liquid(pass, scene); });
        scene.texture(1).bind(gl::Slot::body_depths);
        timed("draw foam and glass", [&] { translucent.draw(pass, scene); });
    }

    void finish(const Pass& pass, const Canvas& canvas, PixelRect area) {
        timed("draw resolve", [&] { resolve(pass, canvas, area); });
        timed("draw marks", [&] { marks.draw(pass); });
    }
};

Renderer::Renderer(RenderPurpose purpose) : passes_(std::make_unique<Passes>()) {
    passes_->purpose = purpose;
}

Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

void Renderer::draw(const Frame& frame, const Camera& camera, Canvas& canvas, PixelRect area) {
    if (area.width <= 0 || area.height <= 0) return;
    if (frame.flat) return passes_->flat.draw(frame, camera, canvas, area);
    if (camera.sky != Camera().sky) {
        const Mat3 turn = upright_turn(camera.sky);
        const Camera upright{turn * camera.target, camera.distance, camera.yaw, camera.pitch, camera.fov};
        return draw(turned_frame(frame, turn), upright, canvas, area);
    }
    Passes& passes = *passes_;
    gl::reset_state();
    glEnable(GL_PROGRAM_POINT_SIZE);
    const bool is_film = passes.purpose == RenderPurpose::film;
    const bool transparent = is_film && frame.look.transparent;
    // At low quality, liquid shows only what has been drawn behind it, which here is nothing.
    const Quality quality = quality_for(frame.look);
    const Effort effort = effort_for(transparent ? std::max(quality, Quality::medium) : quality, area.size());
    passes.scene.resize({static_cast<int>(static_cast<float>(area.width) * effort.scene_scale),
                         static_cast<int>(static_cast<float>(area.height) * effort.scene_scale)});
    passes.load_sky(frame);
    const Palette palette = passes.sky.palette(frame.look);
    const char* set_define = palette.wall_height > 0                  ? "WALLS"
                             : frame.look.backdrop == Backdrop::shore ? "SEA"
                                                                      : "OPEN_SET";
    passes.shaders.set_preamble(fmt::format("#define QUALITY {}\n#define {}\n{}", effort.level, set_define,
                                            transparent ? "#define TRANSPARENT\n" : ""));
    const bool hurry = effort.level == 0;
    passes.particles.upload(frame, hurry);

    const std::vector<Exposure> exposures = is_film ? exposures_of(frame.look, camera) : std::vector{Exposure{camera}};
    for (std::size_t i = 0; i < exposures.size(); ++i) {
        const Exposure& exposure = exposures[i];
        const ViewBlock view = view_block(frame, exposure.camera, area.size().aspect(), palette, exposure.moment);
        passes.share(view, color_map_of(frame.look));
        const std::vector<DrawnMesh>& meshes = passes.meshes.upload(frame, exposure.moment, hurry);
        const Pass pass{frame, exposure.camera, effort, palette, view, passes.shaders, passes.particles, meshes};
        passes.draw_scene(pass);
        if (exposures.size() > 1) passes.expose(pass, exposure, i, exposures.size());
        if (i + 1 == exposures.size()) passes.finish(pass, canvas, area);
    }
    canvas.set_transparent(transparent);
    canvas.draw(writing_of(frame, camera, area.size()), area);
    glBindVertexArray(0);
}

void Renderer::draw(const Frame& frame, const Camera& camera, Canvas& canvas) {
    draw(frame, camera, canvas, {0, 0, canvas.size().width, canvas.size().height});
}

Quality Renderer::quality_for(const RenderDef& look) const {
    if (look.quality != Quality::automatic) return look.quality;
    if (passes_->purpose == RenderPurpose::film) return Quality::high;
    return passes_->software ? Quality::low : Quality::medium;
}

bool Renderer::used_interop() const {
    return passes_->particles.used_interop();
}

std::vector<std::string> Renderer::take_notes() {
    return std::exchange(passes_->notes, {});
}

}  // namespace wavetank

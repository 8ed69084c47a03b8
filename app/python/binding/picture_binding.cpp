// Pictures and videos. The package calls what draws from one thread only, which keeps the OpenGL context.
#include "app/capture/video.hpp"
#include "app/python/binding/binding.hpp"
#include "app/python/binding/session.hpp"
#include "render/context.hpp"
#include "render/renderer.hpp"

namespace wavetank::python {
namespace {

using Pixels = nb::ndarray<const std::uint8_t, nb::shape<-1, -1, 3>, nb::c_contig, nb::device::cpu>;
using SharedVideo = Guarded<VideoWriter>;

struct Studio {
    HeadlessContext context;
    Renderer renderer;
};

/// It is never destroyed, since that would need its thread, which has ended by then.
Studio& studio() {
    static auto* const kept = new Studio;
    return *kept;
}

Image image_from(const Pixels& pixels) {
    return {{static_cast<int>(pixels.shape(1)), static_cast<int>(pixels.shape(0))},
            {pixels.data(), pixels.data() + pixels.size()}};
}

nb::object draw_world(Guarded<Session>& self, int width, int height) {
    check_image_size({width, height});
    Image image = self.use([&](Session& session) {
        Renderer& renderer = studio().renderer;
        Canvas canvas({width, height});
        renderer.draw(session.world, canvas);
        return canvas.read();
    });
    return array_from(std::move(image.rgb), {static_cast<std::size_t>(height), static_cast<std::size_t>(width), 3});
}

}  // namespace

void bind_pictures(nb::module_& module) {
    module.def("start_opengl", [] { without_gil([] { studio(); }); });
    module.def("draw", draw_world);
    module.def("write_png", [](const std::string& path, const Pixels& pixels) {
        check_png_path(path);
        write_png(path, image_from(pixels));
    });
    module.def("open_video",
               [](const std::string& path, int width, int height, double fps, double slow_motion, double start) {
                   return new SharedVideo(VideoDef{
                       .path = path, .size = {width, height}, .fps = fps, .slow_motion = slow_motion, .start = start});
               });
    nb::class_<SharedVideo>(module, "VideoWriter")
        .def("next_time",
             [](SharedVideo& self) { return self.use([](VideoWriter& video) { return video.next_time(); }); })
        .def("add",
             [](SharedVideo& self, const Pixels& pixels) {
                 const Image image = image_from(pixels);
                 self.use([&](VideoWriter& video) { video.add(image); });
             })
        .def("finish", [](SharedVideo& self) {
            const auto [path, note] = self.use([](VideoWriter& video) {
                video.finish();
                return std::pair(video.path(), video.note());
            });
            return nb::make_tuple(path, note);
        });
}

}  // namespace wavetank::python

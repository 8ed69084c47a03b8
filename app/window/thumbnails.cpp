#include "app/window/thumbnails.hpp"

#include <fmt/core.h>
#include <glad/gl.h>
#include <stb_image.h>
#include <stb_image_write.h>

#include <algorithm>

#include "app/window/messages.hpp"
#include "app/window/resolution.hpp"
#include "app/window/window.hpp"
#include "render/context.hpp"
#include "sim/core/embedded.hpp"
#include "sim/io/scene_file.hpp"
#include "sim/system/disk_cache.hpp"
#include "sim/system/files.hpp"

namespace wavetank {

const EmbeddedFiles& thumbnail_files();

namespace {

/// The scene at its coarsest, once something has happened in it, or as far as `patience` seconds allow.
World posed(const std::string& name, double patience, const std::atomic<bool>& cancelled) {
    Scene scene = parse_scene(builtin_scene_text(name), name);
    scene.simulation.spacing = coarsest_spacing(scene);
    const double moment = std::min(scene.simulation.duration / 4, scene.emitters.empty() ? 0.6 : 1.2);
    const double deadline = wall_time() + patience;
    World world(scene);
    while (world.clock() < moment && wall_time() < deadline && !cancelled) world.step();
    return world;
}

std::string photograph(const World& world, Renderer& renderer) {
    Frame frame = frame_of(world);
    frame.look.legend = frame.look.clock = false;
    frame.look.caption.clear();
    frame.marks = {};
    frame.heat_speedup = 1;
    Canvas canvas(thumbnail_size);
    renderer.draw(frame, scene_camera(world.scene().camera, frame.stage, thumbnail_size.aspect()), canvas);
    const Image image = canvas.read();
    std::string bytes;
    const auto append = [](void* target, void* data, int size) {
        static_cast<std::string*>(target)->append(static_cast<const char*>(data), static_cast<std::size_t>(size));
    };
    stbi_write_jpg_to_func(append, &bytes, image.size.width, image.size.height, 3, image.rgb.data(), 88);
    return bytes;
}

/// 0 if the bytes are no picture.
unsigned upload(std::string_view bytes) {
    int width = 0, height = 0, channels = 0;
    stbi_uc* pixels = stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()),
                                            static_cast<int>(bytes.size()), &width, &height, &channels, 4);
    if (pixels == nullptr) return 0;
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    stbi_image_free(pixels);
    return texture;
}

std::string cache_key(const std::string& name) {
    return fmt::format("thumbnail-{}-{:x}", name, std::hash<std::string_view>()(builtin_scene_text(name)));
}

}  // namespace

Thumbnails::~Thumbnails() {
    cancelled_ = true;
    for (const auto& [name, texture] : textures_) glDeleteTextures(1, &texture);
}

unsigned Thumbnails::texture(const std::string& scene) {
    if (const auto known = textures_.find(scene); known != textures_.end()) return known->second;
    const auto shipped = thumbnail_files().find(scene + ".jpg");
    const unsigned texture = shipped != thumbnail_files().end() ? upload(shipped->second)
                                                                : upload(read_cached(cache_key(scene)).value_or(""));
    if (texture != 0) return textures_[scene] = texture;
    if (!busy()) {
        making_ = scene;
        work_ = std::async(std::launch::async, [this, scene] { return posed(scene, 3, cancelled_); });
    }
    return 0;
}

void Thumbnails::poll(Renderer& renderer) {
    if (!busy() || work_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
    unsigned& texture = textures_[making_];
    try {
        const std::string bytes = photograph(work_.get(), renderer);
        write_cached(cache_key(making_), bytes);
        texture = upload(bytes);
    } catch (const std::exception&) {
        texture = 0;  // the card stays blank, and opening the scene tells why
    }
}

int thumbnails_command(const Options& options) {
    if (options.out.empty()) throw InputError("the pictures need a folder; add --out DIR");
    prepare_folder(options.out);
    const HeadlessContext context;
    Renderer renderer;
    const std::atomic<bool> never = false;
    for (const std::string& name : options.scene.empty() ? builtin_scene_names() : std::vector{options.scene}) {
        const std::string path = fmt::format("{}/{}.jpg", options.out, name);
        write_file_atomically(path, photograph(posed(name, 1e9, never), renderer));
        fmt::print("Wrote {}\n", path);
    }
    return 0;
}

}  // namespace wavetank

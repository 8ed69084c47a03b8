// Small pictures of the built-in scenes: shipped with the program, or else made in the background and cached.
#pragma once

#include <atomic>
#include <future>
#include <map>
#include <optional>

#include "render/renderer.hpp"

namespace wavetank {

inline constexpr ImageSize thumbnail_size{320, 180};

class Thumbnails {
public:
    Thumbnails() = default;
    Thumbnails(const Thumbnails&) = delete;
    Thumbnails& operator=(const Thumbnails&) = delete;
    ~Thumbnails();

    /// An OpenGL texture, or 0 while the picture is still to come. Missing ones are made one at a time.
    unsigned texture(const std::string& scene);
    bool busy() const { return work_.valid(); }
    /// Draws what the background has finished. Call it outside ImGui's frame.
    void poll(Renderer& renderer);

private:
    std::map<std::string, unsigned> textures_;  ///< 0 for one that could not be made
    std::string making_;
    std::atomic<bool> cancelled_ = false;
    std::future<World> work_;
};

}  // namespace wavetank

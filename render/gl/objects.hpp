// OpenGL objects that free themselves. All need a current context.
#pragma once

#include <glad/gl.h>

#include <initializer_list>
#include <span>
#include <vector>

#include "render/image.hpp"
#include "sim/compute/vec.hpp"

namespace wavetank::gl {

enum class Kind { texture, framebuffer, buffer, vertex_array };

class Name {
public:
    explicit Name(Kind kind);
    Name(Name&& other) noexcept;
    Name& operator=(Name&& other) noexcept;
    ~Name();

    GLuint get() const { return name_; }

private:
    Kind kind_;
    GLuint name_ = 0;
};

/// Each sampler of the shaders has a texture unit of its own, under the same name.
enum class Slot {
    source,
    sky_map,
    shadow_map,
    water_cover,
    ground_light,
    color_map,
    body_depths,
    surface,
    thickness,
    scatter,
    scene,
    back_faces,
    sharp_shade,
    soft_shade,
    caustics,
    set_pattern,
    liquid_volume,
    picture,
    upload  ///< no shader reads it
};

/// A byte a channel. Left unsized, it gets the window's own byte order, for which Mesa has fast paths.
inline constexpr GLenum color_bytes = GL_RGBA;

struct Format {
    GLenum storage;
    GLenum filter = GL_LINEAR;
};

class Texture {
public:
    /// `pixels`, if given, have as many channels as the storage, of bytes or floats as that suggests.
    void allocate(Format format, ImageSize size, const void* pixels = nullptr);
    /// Makes it repeat, and makes its smaller copies, between which `filter` chooses.
    void repeat_and_shrink(GLenum filter) const;
    void bind(Slot slot) const;
    GLuint name() const { return name_.get(); }

private:
    Name name_{Kind::texture};
};

/// A framebuffer and its textures. A depth format comes last.
class Target {
public:
    Target(std::initializer_list<Format> formats);

    /// Does nothing at the present size. Throws GraphicsError if the driver refuses.
    void resize(ImageSize size);
    ImageSize size() const { return size_; }
    /// For drawing, over its whole size. Without `depth`, shaders may read the depth texture.
    void bind(bool depth = true) const;
    /// Binds it too. Depth becomes the farthest.
    void clear(Vec4 color) const;
    /// Takes the size, the first colour and the depth of a target of the same formats.
    void copy_from(const Target& other);
    const Texture& texture(std::size_t i = 0) const { return textures_[i]; }
    GLuint framebuffer() const { return framebuffer_.get(); }

private:
    bool has_depth() const;

    std::vector<Format> formats_;
    std::vector<Texture> textures_;
    Name framebuffer_{Kind::framebuffer};
    Name without_depth_{Kind::framebuffer};
    ImageSize size_;
};

/// A texture of three dimensions and four channels, which is drawn slice by slice.
class Volume {
public:
    /// Does nothing at the present size.
    void resize(ImageSize slice_size, int slices);
    void draw_into(int slice) const;
    void bind(Slot slot) const;

private:
    Name texture_{Kind::texture};
    Name framebuffer_{Kind::framebuffer};
    ImageSize slice_size_;
    int slices_ = 0;
};

struct Attribute {
    GLuint location;
    int components;
    std::size_t offset;
    GLenum type = GL_FLOAT;  ///< bytes are read as fractions, and unsigned ints as they are
};

/// Says where the attributes of a vertex array lie in `buffer`.
void describe_vertices(const Name& array, GLuint buffer, std::size_t stride, std::initializer_list<Attribute> layout);

/// Vertices from the host, made of `vectors` Vec4s each, which are attributes 0 and up.
class Geometry {
public:
    explicit Geometry(int vectors);

    void upload(std::span<const Vec4> vertices, std::span<const Index> indices = {});
    void draw(GLenum mode) const;
    GLsizei count() const { return count_; }

private:
    Name array_{Kind::vertex_array};
    Name vertices_{Kind::buffer};
    Name indices_{Kind::buffer};
    int vectors_;
    GLsizei count_ = 0;
    bool indexed_ = false;
};

enum class Blend { none, over, add, least, greatest, add_with_greatest_alpha };
void set_blend(Blend blend);
/// Switches off what passes switch on, which is also how other code expects to find the context.
void reset_state();

}  // namespace wavetank::gl

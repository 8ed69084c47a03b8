#include "render/gl/objects.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "render/context.hpp"

namespace wavetank::gl {
namespace {

/// The channels and type of host pixels for a storage format.
std::pair<GLenum, GLenum> layout_of(GLenum storage) {
    switch (storage) {
        case GL_R8: return {GL_RED, GL_UNSIGNED_BYTE};
        case GL_RGBA: return {GL_BGRA, GL_UNSIGNED_BYTE};
        case GL_SRGB8: return {GL_RGB, GL_UNSIGNED_BYTE};
        case GL_R32F: return {GL_RED, GL_FLOAT};
        case GL_DEPTH24_STENCIL8: return {GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8};
        default: return {GL_RGBA, GL_FLOAT};
    }
}

void set_viewport(ImageSize size) {
    glViewport(0, 0, size.width, size.height);
}

}  // namespace

Name::Name(Kind kind) : kind_(kind) {
    switch (kind) {
        case Kind::texture: glGenTextures(1, &name_); break;
        case Kind::framebuffer: glGenFramebuffers(1, &name_); break;
        case Kind::buffer: glGenBuffers(1, &name_); break;
        case Kind::vertex_array: glGenVertexArrays(1, &name_); break;
    }
}

Name::Name(Name&& other) noexcept : kind_(other.kind_), name_(std::exchange(other.name_, 0)) {}

Name& Name::operator=(Name&& other) noexcept {
    std::swap(kind_, other.kind_);
    std::swap(name_, other.name_);
    return *this;
}

Name::~Name() {
    switch (kind_) {
        case Kind::texture: glDeleteTextures(1, &name_); break;
        case Kind::framebuffer: glDeleteFramebuffers(1, &name_); break;
        case Kind::buffer: glDeleteBuffers(1, &name_); break;
        case Kind::vertex_array: glDeleteVertexArrays(1, &name_); break;
    }
}

void Texture::allocate(Format format, ImageSize size, const void* pixels) {
    bind(Slot::upload);
    const auto [channels, type] = layout_of(format.storage);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(format.storage), size.width, size.height, 0, channels, type,
                 pixels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, static_cast<GLint>(format.filter));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, static_cast<GLint>(format.filter));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    // Filtering depths makes sense only for a shadow map, which compares them first.
    if (channels == GL_DEPTH_STENCIL && format.filter == GL_LINEAR) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    }
}

void Texture::repeat_and_shrink(GLenum filter) const {
    bind(Slot::upload);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, static_cast<GLint>(filter));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);
}

void Texture::bind(Slot slot) const {
    glActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(slot));
    glBindTexture(GL_TEXTURE_2D, name_.get());
}

Target::Target(std::initializer_list<Format> formats) : formats_(formats), textures_(formats.size()) {}

bool Target::has_depth() const {
    return formats_.back().storage == GL_DEPTH24_STENCIL8;
}

void Target::resize(ImageSize size) {
    size = {max(size.width, 1), max(size.height, 1)};
    if (size == size_) return;
    size_ = {};
    for (int stale = 0; stale < 8 && glGetError() != GL_NO_ERROR; ++stale) {
    }
    for (std::size_t i = 0; i < formats_.size(); ++i) textures_[i].allocate(formats_[i], size);
    const auto colors = static_cast<GLsizei>(formats_.size()) - (has_depth() ? 1 : 0);
    const std::array<GLenum, 2> attachments{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    for (const Name* framebuffer : {&without_depth_, &framebuffer_}) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->get());
        for (int i = 0; i < colors; ++i) glFramebufferTexture(GL_FRAMEBUFFER, attachments[i], textures_[i].name(), 0);
        glDrawBuffers(colors, attachments.data());
    }
    if (has_depth()) glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, textures_.back().name(), 0);
    if (glGetError() != GL_NO_ERROR || glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        throw GraphicsError(
            fmt::format("OpenGL cannot hold a picture of {}x{}; choose a smaller size or a lower "
                        "render.quality",
                        size.width, size.height));
    }
    size_ = size;
}

void Target::bind(bool depth) const {
    glBindFramebuffer(GL_FRAMEBUFFER, depth ? framebuffer_.get() : without_depth_.get());
    set_viewport(size_);
}

void Target::clear(Vec4 color) const {
    bind();
    const std::array<float, 4> channels{color.x, color.y, color.z, color.w};
    const auto colors = static_cast<GLint>(formats_.size()) - (has_depth() ? 1 : 0);
    for (GLint i = 0; i < colors; ++i) glClearBufferfv(GL_COLOR, i, channels.data());
    if (has_depth()) glClearBufferfi(GL_DEPTH_STENCIL, 0, 1, 0);
}

void Target::copy_from(const Target& other) {
    resize(other.size_);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, other.framebuffer());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer());
    glBlitFramebuffer(0, 0, size_.width, size_.height, 0, 0, size_.width, size_.height,
                      GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT, GL_NEAREST);
}

void Volume::resize(ImageSize slice_size, int slices) {
    if (slice_size == slice_size_ && slices == slices_) return;
    slice_size_ = slice_size;
    slices_ = slices;
    bind(Slot::upload);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA32F, slice_size.width, slice_size.height, slices, 0, GL_RGBA, GL_FLOAT,
                 nullptr);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R})
        glTexParameteri(GL_TEXTURE_3D, axis, GL_CLAMP_TO_EDGE);
}

void Volume::draw_into(int slice) const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.get());
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture_.get(), 0, slice);
    set_viewport(slice_size_);
}

void Volume::bind(Slot slot) const {
    glActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(slot));
    glBindTexture(GL_TEXTURE_3D, texture_.get());
}

void describe_vertices(const Name& array, GLuint buffer, std::size_t stride, std::initializer_list<Attribute> layout) {
    glBindVertexArray(array.get());
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    for (const Attribute& attribute : layout) {
        const auto* offset = reinterpret_cast<const void*>(attribute.offset);  // NOLINT(performance-no-int-to-ptr)
        const auto step = static_cast<GLsizei>(stride);
        glEnableVertexAttribArray(attribute.location);
        if (attribute.type == GL_UNSIGNED_INT) {
            glVertexAttribIPointer(attribute.location, attribute.components, attribute.type, step, offset);
        } else {
            glVertexAttribPointer(attribute.location, attribute.components, attribute.type, GL_TRUE, step, offset);
        }
    }
}

Geometry::Geometry(int vectors) : vectors_(vectors) {
    for (int i = 0; i < vectors; ++i) {
        describe_vertices(array_, vertices_.get(), vectors * sizeof(Vec4),
                          {{static_cast<GLuint>(i), 4, i * sizeof(Vec4)}});
    }
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.get());
}

void Geometry::upload(std::span<const Vec4> vertices, std::span<const Index> indices) {
    indexed_ = !indices.empty();
    count_ = static_cast<GLsizei>(indexed_ ? indices.size() : vertices.size() / vectors_);
    if (count_ == 0) return;
    glBindVertexArray(array_.get());
    glBindBuffer(GL_ARRAY_BUFFER, vertices_.get());
    glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(vertices.size_bytes()), vertices.data(), GL_DYNAMIC_DRAW);
    if (!indexed_) return;
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(indices.size_bytes()), indices.data(),
                 GL_DYNAMIC_DRAW);
}

void Geometry::draw(GLenum mode) const {
    if (count_ == 0) return;
    glBindVertexArray(array_.get());
    if (indexed_) {
        glDrawElements(mode, count_, GL_UNSIGNED_INT, nullptr);
    } else {
        glDrawArrays(mode, 0, count_);
    }
}

void set_blend(Blend blend) {
    if (blend == Blend::none) return glDisable(GL_BLEND);
    glEnable(GL_BLEND);
    const GLenum color = blend == Blend::least ? GL_MIN : blend == Blend::greatest ? GL_MAX : GL_FUNC_ADD;
    glBlendEquationSeparate(color, blend == Blend::add_with_greatest_alpha ? GL_MAX : color);
    if (blend == Blend::over) {
        glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    } else {
        glBlendFunc(GL_ONE, GL_ONE);
    }
}

void reset_state() {
    for (const GLenum feature : {GL_BLEND, GL_DEPTH_TEST, GL_STENCIL_TEST, GL_SCISSOR_TEST, GL_CULL_FACE, GL_DITHER,
                                 GL_CLIP_DISTANCE0, GL_FRAMEBUFFER_SRGB}) {
        glDisable(feature);
    }
    glDepthFunc(GL_LESS);
    glDepthMask(GL_TRUE);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glActiveTexture(GL_TEXTURE0);
}

}  // namespace wavetank::gl

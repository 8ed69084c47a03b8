#include "render/context.hpp"

#include <glad/gl.h>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <fmt/core.h>

#include <array>
#include <vector>

namespace wavetank {
namespace {

constexpr const char* remedy =
    "Install your graphics driver, or Mesa (libegl-mesa0 and libgl1-mesa-dri), which draws without a GPU";

std::string gl_text(GLenum name) {
    const auto* text = reinterpret_cast<const char*>(glGetString(name));
    return text != nullptr ? text : "unknown";
}

/// NVIDIA's driver offers its cards only as devices, so those come first; Mesa's surfaceless platform picks a GPU
/// itself if there is one.
std::vector<EGLDisplay> displays() {
    std::vector<EGLDisplay> found;
    const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    const auto describe =
        reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
    std::array<EGLDeviceEXT, 16> devices{};
    EGLint count = 0;
    if (query == nullptr || describe == nullptr || query(devices.size(), devices.data(), &count) == EGL_FALSE)
        count = 0;
    for (int i = 0; i < count; ++i) {
        const char* extensions = describe(devices[i], EGL_EXTENSIONS);
        if (extensions == nullptr || std::string_view(extensions).find("device_software") != std::string::npos)
            continue;
        found.push_back(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[i], nullptr));
    }
    found.push_back(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr));
    std::erase(found, EGL_NO_DISPLAY);
    return found;
}

EGLContext create_context(EGLDisplay display) {
    const std::array<EGLint, 5> wanted{EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                                       EGL_NONE};
    EGLConfig config = nullptr;
    EGLint count = 0;
    if (eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) return EGL_NO_CONTEXT;
    if (eglChooseConfig(display, wanted.data(), &config, 1, &count) == EGL_FALSE || count == 0) return EGL_NO_CONTEXT;
    const std::array<EGLint, 7> version{
        EGL_CONTEXT_MAJOR_VERSION,           3,       EGL_CONTEXT_MINOR_VERSION, 3, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    return eglCreateContext(display, config, EGL_NO_CONTEXT, version.data());
}

}  // namespace

void load_opengl(GlFunction (*find)(const char*)) {
    const int version = gladLoadGL(find);
    if (version == 0) throw GraphicsError(fmt::format("OpenGL could not be loaded. {}", remedy));
    if (version < GLAD_MAKE_VERSION(3, 3)) {
        throw GraphicsError(fmt::format("OpenGL 3.3 is needed, but this is {}. {}", describe_current_opengl(), remedy));
    }
}

bool is_software_opengl() {
    const std::string device = gl_text(GL_RENDERER);
    for (const char* name : {"llvmpipe", "softpipe", "SwiftShader", "Software", "Basic Render"}) {
        if (device.find(name) != std::string::npos) return true;
    }
    return false;
}

std::string describe_current_opengl() {
    return fmt::format("{} on {}", gl_text(GL_VERSION), gl_text(GL_RENDERER));
}

std::string describe_opengl() {
    try {
        const HeadlessContext context;
        return describe_current_opengl();
    } catch (const GraphicsError& error) {
        return fmt::format("none: {}", error.what());
    }
}

struct HeadlessContext::Egl {
    EGLDisplay display = EGL_NO_DISPLAY;
    EGLContext context = EGL_NO_CONTEXT;

    /// The display stays initialised: other contexts of this process share it.
    ~Egl() {
        if (context == EGL_NO_CONTEXT) return;
        if (eglGetCurrentContext() == context) eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display, context);
    }
};

HeadlessContext::HeadlessContext() {
    const char* cause = "no EGL driver works without a display";
    for (EGLDisplay display : displays()) {
        if (eglInitialize(display, nullptr, nullptr) == EGL_FALSE) continue;
        cause = "the driver offers no OpenGL 3.3";
        egl_ = std::make_unique<Egl>();
        egl_->display = display;
        egl_->context = create_context(display);
        if (egl_->context == EGL_NO_CONTEXT) continue;
        if (eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, egl_->context) == EGL_FALSE) continue;
        load_opengl(eglGetProcAddress);
        return;
    }
    throw GraphicsError(fmt::format("cannot draw, because {}. {}", cause, remedy));
}

HeadlessContext::~HeadlessContext() = default;

}  // namespace wavetank

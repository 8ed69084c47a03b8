#include "app/window/ui/gui.hpp"

#include <imgui_impl_opengl3.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/window/ui/widgets.hpp"

namespace wavetank::ui {
namespace {

bool menu_is_open = false;

/// The panels shrink rather than crowd out the scene. Steps of a twentieth spare the fonts most of a resize.
float scale_for(const Input& input, const Settings& settings) {
    const float wanted = input.dpi_scale * static_cast<float>(settings.text_scale) * (settings.projector ? 1.3F : 1);
    const float room =
        std::min(static_cast<float>(input.window.width) / 940, static_cast<float>(input.window.height) / 540);
    return std::max(std::round(20 * std::min(wanted, room)) / 20, 0.6F);
}

void feed_mouse(const Input& input) {
    ImGuiIO& io = ImGui::GetIO();
    const ImVec2 mouse = input.x == Input().x ? ImVec2(-FLT_MAX, -FLT_MAX) : ImVec2(input.x, input.y);
#if IMGUI_VERSION_NUM >= 18700
    io.AddMousePosEvent(mouse.x, mouse.y);
    for (int button = 0; button < 3; ++button) io.AddMouseButtonEvent(button, input.buttons.at(button));
    if (input.wheel != 0) io.AddMouseWheelEvent(0, input.wheel);
#else
    io.MousePos = mouse;
    std::copy(input.buttons.begin(), input.buttons.end(), io.MouseDown);
    io.MouseWheel = input.wheel;
#endif
}

}  // namespace

Context::Context() {
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().LogFilename = nullptr;
#if IMGUI_VERSION_NUM >= 18700
    ImGui::GetIO().ConfigInputTrickleEventQueue = false;  // the input is spread over frames already
#endif
}

Context::~Context() {
    ImGui::DestroyContext();
    forget_theme();
}

Painter::Painter() {
    ImGui_ImplOpenGL3_Init("#version 330 core");
}

Painter::~Painter() {
    ImGui_ImplOpenGL3_Shutdown();
}

void begin_frame(const Input& input, const Settings& settings) {
    ImGuiIO& io = ImGui::GetIO();
    const float density = static_cast<float>(input.framebuffer.width) / static_cast<float>(input.window.width);
    io.DisplaySize = {static_cast<float>(input.window.width), static_cast<float>(input.window.height)};
    io.DisplayFramebufferScale = {density, density};
    ImGui_ImplOpenGL3_NewFrame();
    use_theme(settings.projector, scale_for(input, settings), std::round(4 * density) / 4);
    feed_mouse(input);
    forget_places();

    ImGui::NewFrame();
}

void end_frame() {
    menu_is_open = take_menu_shown();
    ImGui::Render();
}

bool has_frame() {
    return ImGui::GetDrawData() != nullptr;
}

bool frame_changed() {
    static std::size_t last = 0;
    std::size_t hash = 0;
    const ImDrawData& data = *ImGui::GetDrawData();
    for (int i = 0; i < data.CmdListsCount; ++i) {
        const ImVector<ImDrawVert>& vertices = data.CmdLists[i]->VtxBuffer;
        const std::string_view bytes(reinterpret_cast<const char*>(vertices.Data),
                                     static_cast<std::size_t>(vertices.size_in_bytes()));
        hash = 31 * hash + std::hash<std::string_view>()(bytes);
    }
    return hash != std::exchange(last, hash);
}

void draw_frame() {
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void draw_frame_into(ImageSize size, int left, int top, float scale) {
    ImDrawData data = *ImGui::GetDrawData();
    data.DisplayPos = {static_cast<float>(-left) / scale, static_cast<float>(-top) / scale};
    data.DisplaySize = {(static_cast<float>(size.width) + 0.01F) / scale,
                        (static_cast<float>(size.height) + 0.01F) / scale};
    data.FramebufferScale = {scale, scale};
    ImGui_ImplOpenGL3_RenderDrawData(&data);
}

bool wants_mouse() {
    return ImGui::GetIO().WantCaptureMouse;
}

bool wants_keys() {
    return ImGui::GetIO().WantTextInput || menu_is_open;
}

}  // namespace wavetank::ui

#include "app/window/ui/theme.hpp"

#include <imgui_impl_opengl3.h>

#include <array>
#include <cmath>
#include <string>
#include <tuple>

#include "render/overlay.hpp"
#include "sim/system/files.hpp"

namespace wavetank::ui {
namespace {

constexpr ImU32 rgb(unsigned hex) {
    return IM_COL32(hex >> 16U, (hex >> 8U) & 255U, hex & 255U, 255);
}

constexpr Theme dark{rgb(0x14181F), rgb(0x1B2029), rgb(0x29303D), rgb(0x374153), rgb(0x2E3644),
                     rgb(0xE7EBF1), rgb(0x98A4B5), rgb(0x2B7FDB), rgb(0xFFFFFF), rgb(0x274C78),
                     rgb(0xF2B84B), rgb(0xE5534B), rgb(0x56D19B)};
// A projector washes out dark greys.
constexpr Theme bright{rgb(0xE9EDF2), rgb(0xFFFFFF), rgb(0xD9DFE8), rgb(0xC3CDDA), rgb(0xBCC5D1),
                       rgb(0x0B0F15), rgb(0x434D5C), rgb(0x0B5CBD), rgb(0xFFFFFF), rgb(0x9CC3F0),
                       rgb(0x8F5200), rgb(0xC4271E), rgb(0x0A6B3D)};

Theme in_use = dark;
std::tuple<bool, float, float> built{false, 0, 0};

ImFont* add_font(const std::string& path, float size) {
    // Latin, Greek, Cyrillic, punctuation, arrows and mathematics.
    static constexpr std::array<ImWchar, 17> letters{0x20,   0x17F,  0x391,  0x3C9,  0x400,  0x45F,
                                                     0x2013, 0x2026, 0x2070, 0x2089, 0x2190, 0x21BB,
                                                     0x2202, 0x222B, 0x2248, 0x2265, 0};
    ImFontConfig config;
    config.SizePixels = std::round(size);
    config.OversampleH = 2;
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFont* font =
        path.empty() ? nullptr : atlas.AddFontFromFileTTF(path.c_str(), config.SizePixels, &config, letters.data());
    return font != nullptr ? font : atlas.AddFontDefault(&config);
}

void build_fonts(float scale, float density) {
#if IMGUI_VERSION_NUM >= 19200
    density = 1;  // it draws letters at the framebuffer's density by itself
#else
    ImGui::GetIO().FontGlobalScale = 1 / density;
#endif
    const std::string regular = system_font_path();
    std::string bold = regular.substr(0, regular.rfind('.')) + "-Bold.ttf";
    if (!is_file(bold)) bold = regular;

    ImGui::GetIO().Fonts->Clear();
    ImGui::GetIO().FontDefault = add_font(regular, 15 * scale * density);
    in_use.bold = add_font(bold, 15 * scale * density);
    in_use.small = add_font(regular, 13 * scale * density);
    in_use.large = add_font(bold, 19 * scale * density);

#if IMGUI_VERSION_NUM < 19200
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
#endif
}

void build_style() {
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowPadding = {px(10), px(8)};
    style.FramePadding = {px(8), px(5)};
    style.ItemSpacing = {px(5), px(5)};
    style.ItemInnerSpacing = {px(5), px(4)};
    style.ScrollbarSize = px(10);
    style.WindowMinSize = {1, 1};
    style.WindowBorderSize = style.WindowRounding = 0;
    style.FrameRounding = style.ScrollbarRounding = style.GrabRounding = style.ChildRounding = px(5);
    style.PopupRounding = px(7);
    const auto paint = [&](ImU32 color, std::initializer_list<ImGuiCol> uses) {
        for (const ImGuiCol use : uses) style.Colors[use] = ImGui::ColorConvertU32ToFloat4(color);
    };
    const Theme& t = in_use;
    paint(t.text, {ImGuiCol_Text});
    paint(t.muted, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive});
    paint(t.panel, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
    paint(t.line, {ImGuiCol_Separator});
    paint(t.field, {ImGuiCol_FrameBg, ImGuiCol_Button});
    paint(t.hover, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered,
                    ImGuiCol_ScrollbarGrab, ImGuiCol_ScrollbarGrabHovered, ImGuiCol_Border});
    paint(t.soft_accent, {ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_ButtonActive, ImGuiCol_TextSelectedBg});
    paint(t.accent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram});
    paint(0, {ImGuiCol_ScrollbarBg, ImGuiCol_ChildBg});
    paint(IM_COL32(5, 8, 12, 150), {ImGuiCol_ModalWindowDimBg});
}

}  // namespace

const Theme& theme() {
    return in_use;
}

void use_theme(bool light, float scale, float density) {
    if (built == std::tuple(light, scale, density)) return;
    built = {light, scale, density};
    in_use = light ? bright : dark;
    in_use.scale = scale;
    build_fonts(scale, density);
    build_style();
}

void forget_theme() {
    built = {false, 0, 0};
}

}  // namespace wavetank::ui

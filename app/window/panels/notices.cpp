#include "app/window/panels/panels.hpp"

namespace wavetank {
namespace {

using ui::px;

constexpr ImGuiWindowFlags card_flags = ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                                        ImGuiWindowFlags_NoNav | ImGuiWindowFlags_NoFocusOnAppearing;

/// At the top, since the water lies at the bottom.
void toasts(App& app, ImVec2 top, float widest) {
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    for (const Messages::Toast& toast : app.messages.toasts()) {
        const ImVec2 size = ui::text_size(toast.text, widest);
        const ImVec2 at(std::floor(top.x - size.x / 2), top.y + px(7));
        list.AddRectFilled({at.x - px(12), top.y}, {at.x + size.x + px(12), at.y + size.y + px(7)},
                           (ui::theme().bar & 0xFFFFFFU) | 0xE6000000U, px(7));
        list.AddText(nullptr, 0, at, ui::theme().text, toast.text.c_str(), nullptr, widest);
        top.y += size.y + px(19);
    }
}

/// Returns its height.
float error_card(App& app, ImVec2 top, float width) {
    const std::string text = app.messages.error().substr(0, 1500);
    const float wrap = width - px(62);
    const ImVec2 size(width, max(ui::text_size(text, wrap).y + px(5), ImGui::GetFrameHeight()) + px(20));
    ImGui::SetNextWindowPos({std::floor(top.x - width / 2), top.y});
    ImGui::SetNextWindowSize(size);
    ImGui::Begin("error", nullptr, card_flags);
    const ImVec2 at = ImGui::GetWindowPos();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRectFullScreen();
    list.AddRect(at, {at.x + size.x, at.y + size.y}, ui::theme().danger, px(7), 0, px(2));
    list.PopClipRect();
    list.AddText(nullptr, 0, {at.x + px(14), at.y + px(13)}, ui::theme().text, text.c_str(), nullptr, wrap);
    ImGui::SetCursorPosX(width - px(10) - ui::button_width(""));
    if (ui::button("error.close", "", {.icon = "close", .flat = true})) app.later([&app] { app.messages.dismiss(); });
    ImGui::End();
    return size.y + px(8);
}

void progress_card(ImVec2 top, const std::string& text, float done) {
    const float width = ui::text_size(text).x + px(125);
    ImGui::SetNextWindowPos({std::floor(top.x - width / 2), top.y});
    ImGui::SetNextWindowSize({width, ImGui::GetFrameHeight() + px(16)});
    ImGui::Begin("progress", nullptr, card_flags | ImGuiWindowFlags_NoInputs);
    ui::label(text, ui::theme().text);
    ImGui::SameLine();
    ui::progress(done, px(100));
    ui::mark("progress");
    ImGui::End();
}

}  // namespace

void notices(App& app) {
    const PixelRect area = app.viewport.area();
    const float widest = min(static_cast<float>(area.width) - px(40), px(620));
    ImVec2 top(static_cast<float>(area.x) + static_cast<float>(area.width) / 2, static_cast<float>(area.y) + px(10));

    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(7));
    if (!app.messages.error().empty()) top.y += error_card(app, top, widest);
    if (app.sandbox.loading()) {
        progress_card(top, "Setting up the scene", static_cast<float>(std::fmod(wall_time(), 1.0)));
    } else if (const std::optional<float> done = app.sandbox.preparation()) {
        progress_card(top, "Preparing the walls", *done);
    }
    ImGui::PopStyleVar();
    if (app.sandbox.loading() || app.sandbox.preparation()) top.y += ImGui::GetFrameHeight() + px(24);
    toasts(app, top, widest - px(24));
}

}  // namespace wavetank

// Videos, pictures, takes, recordings, states and exports.
#include <fmt/core.h>

#include <algorithm>

#include "app/window/panels/panels.hpp"
#include "sim/core/words.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

void picture_settings(App& app) {
    Settings& settings = app.settings;
    file_settings(app);
    ui::tip("Frames are spaced in simulated time, so the video is smooth however slow the machine is.");
    parameter_row(app, "render.slow_motion");
    parameter_row(app, "render.quality");
    parameter_row(app, "camera.orbit", "Orbit");
    parameter_row(app, "render.caption");
    parameter_row(app, "render.legend");
    ui::row("With panels");
    if (ui::toggle("capture.panels", "", settings.capture_panels)) settings.capture_panels ^= true;
    ui::tip("Off shows the scene alone, and the plots if they are open.");
    folder_setting(app);
}

void takes(App& app, float half) {
    const std::optional<TakeRecorder>& take = app.capture.take();
    ui::paragraph("A take stores the run once. It can then be filmed with any camera, look and speed.",
                  ui::theme().muted);
    action_button(app, "take", take ? "Stop the take" : "Record a take",
                  {.icon = take ? "stop" : "record", .width = half, .tint = ui::theme().danger});
    ImGui::SameLine();
    action_button(app, "film", "Edit its film", {.icon = "film", .width = half});
    if (!take) return;
    ui::text(fmt::format("{:.2f} s, {}", take->seconds(), describe_bytes(take->bytes())), ui::theme().muted);
}

void exports(App& app) {
    ExportFormats& formats = app.export_formats;
    ui::paragraph("Frames for ParaView, Blender or scripts, with stats.csv and probes.csv.", ui::theme().muted);
    for (const auto& [name, on] : {std::pair("vtk", &formats.vtk),
                                   {"ply", &formats.ply},
                                   {"csv", &formats.csv},
                                   {"surface", &formats.surface},
                                   {"usd", &formats.usd}}) {
        if (on != &formats.vtk) ImGui::SameLine();
        if (ui::button(std::string("export:") + name, name, {.selected = *on, .disabled = app.capture.exporting()}))
            *on = !*on;
    }
    if (app.capture.exporting()) {
        const std::string label = fmt::format("Stop after {} frames", app.capture.exported_frames());
        if (ui::button("export", label, {.icon = "stop", .width = -1, .tint = ui::theme().danger}))
            app.later([&app] { app.capture.stop_export(); });
    } else if (ui::button("export", "Export from now on", {.width = -1})) {
        app.later([&app] {
            app.capture.start_export(app.capture.new_path("-export", ""), app.export_formats, app.settings.fps);
        });
    }
}

}  // namespace

void file_settings(App& app) {
    Settings& settings = app.settings;
    const ui::Words sizes{"window",    "640x360",   "854x480",   "1280x720",
                          "1920x1080", "2560x1440", "3840x2160", "1080x1080"};
    const float width = ui::row("Size") - ui::px(30);
    if (const auto typed = ui::text_field("capture.size", settings.capture_size, width)) {
        app.later([&settings, size = *typed] {
            if (size != "window") parse_image_size(size);
            settings.capture_size = size;
        });
    }
    ui::tip("Any size up to 4096 pixels a side, whatever the window's");
    ImGui::SameLine(0, ui::px(2));
    if (const auto chosen = ui::dropdown("capture.sizes", sizes, "", ui::px(28)))
        settings.capture_size = sizes[*chosen];

    const ui::Words formats{"mp4", "webm", "gif"};
    const auto now =
        static_cast<std::size_t>(std::find(formats.begin(), formats.end(), settings.video_format) - formats.begin());
    if (const auto chosen = ui::segments("capture.format", formats, now, ui::row("Format")))
        settings.video_format = formats[*chosen];
    const ui::Slider rate{.low = 10, .high = 60, .unit = "frames/s", .whole = true, .width = ui::row("Rate")};
    settings.fps = std::clamp(ui::slider("capture.fps", settings.fps, rate).value_or(settings.fps), 1.0, 240.0);
}

void folder_setting(App& app) {
    Settings& settings = app.settings;
    const std::string folder = settings.capture_folder.empty() ? folder_of("here") : settings.capture_folder;
    const ui::Look look{.icon = "file", .width = ui::row("Folder")};
    if (ui::button("capture.folder", folder.substr(std::min(folder.rfind('/') + 1, folder.size() - 1)), look)) {
        app.ask_for_file({FileRequest::Kind::folder,
                          "Choose where videos, pictures and exports go",
                          {},
                          [&settings](const std::string& chosen) { settings.capture_folder = chosen; },
                          "",
                          folder});
    }
    ui::tip(folder, "No file in it is ever replaced.");
}

void capture_panel(App& app) {
    const float half = std::floor((ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2);
    const bool films = app.capture.video().has_value();
    action_button(app, "record", films ? "Stop" : "Record video",
                  {.icon = films ? "stop" : "record", .width = half, .tint = ui::theme().danger});
    ImGui::SameLine();
    action_button(app, "screenshot", "Screenshot", {.icon = "screenshot", .width = half});
    picture_settings(app);
    if (ui::fold("capture:take", "Take and film", true)) takes(app, half);
    if (ui::fold("capture:interaction", "Interaction and state", true)) {
        ui::paragraph(
            "All that you do after a reset is kept. It can be replayed exactly, and filmed later at any size.",
            ui::theme().muted);
        action_button(app, "replay", "Replay", {.icon = "play", .width = half});
        ImGui::SameLine();
        action_button(app, "save-recording", "Save it…", {.width = half});
        action_button(app, "save-state", "Save state…", {.width = half});
        ImGui::SameLine();
        action_button(app, "open", "Open…", {.width = half});
    }
    if (ui::fold("capture:export", "Export", true)) exports(app);
}

}  // namespace wavetank

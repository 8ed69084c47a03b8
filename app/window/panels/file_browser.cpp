// Chooses a file or a folder, with no help from the desktop.
#include <algorithm>
#include <filesystem>

#include "app/window/panels/panels.hpp"
#include "sim/core/words.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

namespace fs = std::filesystem;
using ui::px;
using Kind = FileRequest::Kind;

struct Entry {
    bool file;
    std::string key;
    std::string name;

    auto operator<=>(const Entry&) const = default;
};

struct Browser {
    std::vector<Entry> entries;
    std::string problem;
    std::string replacing;  ///< the file that a second click would replace
    int frames = 0;
} browser;

bool is_folder(const fs::path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

bool suits(const FileRequest& request, const std::string& name) {
    const auto& known = request.extensions;
    return known.empty() || std::find(known.begin(), known.end(), extension_of(name)) != known.end();
}

void enter(FileRequest& request, const fs::path& folder) {
    constexpr std::size_t most_entries = 20000;
    request.folder = folder_of((folder / "file").lexically_normal().string());
    browser = {};
    std::error_code error;
    for (fs::directory_iterator it(request.folder, error), end; !error && it != end; it.increment(error)) {
        const std::string name = it->path().filename().string();
        const bool file = !is_folder(it->path());
        if (name.starts_with('.') || (file && (request.kind == Kind::folder || !suits(request, name)))) continue;
        browser.entries.push_back({file, lower_case(name), name});
        if (browser.entries.size() == most_entries) break;
    }
    if (error) browser.problem = "This folder cannot be read: " + error.message();
    std::sort(browser.entries.begin(), browser.entries.end());
}

void accept(App& app) {
    FileRequest& request = app.file_request;
    const char* home = std::getenv("HOME");
    const bool from_home = home != nullptr && (request.name == "~" || request.name.starts_with("~/"));
    std::string path = (fs::path(request.folder) / (from_home ? home + request.name.substr(1) : request.name))
                           .lexically_normal()
                           .string();
    if (request.kind != Kind::folder && is_folder(path)) {
        request.name.clear();
        return enter(request, path);
    }
    if (request.kind == Kind::save && !suits(request, path)) path += request.extensions.front();
    if (request.kind == Kind::open && !is_file(path)) {
        browser.problem = "There is no such file.";
    } else if (request.kind == Kind::save && !is_folder(folder_of(path))) {
        browser.problem = "There is no such folder.";
    } else if (request.kind == Kind::save && is_file(path) && std::exchange(browser.replacing, path) != path) {
        browser.problem = "That file exists. Press Replace to write over it.";
    } else {
        app.settings.folder = request.kind == Kind::folder ? request.folder : folder_of(path);
        app.dialog = Dialog::none;
        app.later([chosen = request.chosen, path] { chosen(path); });
    }
}

void list_entries(App& app) {
    FileRequest& request = app.file_request;
    std::optional<Entry> clicked;
    ImGui::PushStyleColor(ImGuiCol_ChildBg, ui::theme().bar);
    ImGui::BeginChild("entries", {0, -ImGui::GetFrameHeightWithSpacing() - ImGui::GetTextLineHeightWithSpacing()});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, 0));
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(browser.entries.size()), ImGui::GetFrameHeight());
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            const Entry& entry = browser.entries[static_cast<std::size_t>(i)];
            const ui::Look look{.icon = entry.file ? "scene" : "file",
                                .selected = entry.name == request.name,
                                .flat = true,
                                .left = true,
                                .width = max(ImGui::GetContentRegionAvail().x, ui::button_width(entry.name, true) + 1),
                                .tint = entry.file ? ui::theme().muted : ui::theme().warning};
            if (ui::button("entry:" + entry.name, entry.name, look)) clicked = entry;
        }
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
    ImGui::PopStyleColor();
    if (!clicked) return;
    if (!clicked->file) return enter(request, fs::path(request.folder) / clicked->name);
    // A second click on a file takes it.
    if (std::exchange(request.name, clicked->name) == clicked->name) accept(app);
}

}  // namespace

void file_dialog(App& app) {
    FileRequest& request = app.file_request;
    if (!std::exchange(request.listed, true)) {
        const std::string& wanted = request.folder.empty() ? app.settings.folder : request.folder;
        enter(request, is_folder(wanted) ? wanted : folder_of("here"));
    }
    dialog_title(app, request.title);
    if (ui::button("files.up", "", {.icon = "up"})) enter(request, fs::path(request.folder).parent_path());
    ImGui::SameLine();
    const char* home = std::getenv("HOME");
    if (ui::button("files.home", "Home", {.disabled = home == nullptr}) && home != nullptr) enter(request, home);
    ImGui::SameLine();
    if (const auto typed = ui::text_field("files.folder", request.folder, ImGui::GetContentRegionAvail().x))
        enter(request, *typed);
    list_entries(app);

    ui::text(browser.problem, ui::theme().warning);
    const float button = px(90), gap = ImGui::GetStyle().ItemSpacing.x;
    if (++browser.frames == 2) ImGui::SetKeyboardFocusHere();
    const std::string before = request.name;
    const bool entered =
        ui::live_text_field("files.name", request.name, ImGui::GetContentRegionAvail().x - 2 * (button + gap),
                            request.kind == Kind::folder ? "A new folder, if you want one" : "A name, or a whole path");
    if (request.name != before) browser.problem = browser.replacing = "";
    ImGui::SameLine();
    if (ui::button("files.cancel", "Cancel", {.width = button})) app.dialog = Dialog::none;
    ImGui::SameLine();
    const char* verb = request.kind == Kind::open     ? "Open"
                       : request.kind == Kind::folder ? "Choose"
                       : browser.replacing.empty()    ? "Save"
                                                      : "Replace";
    if (ui::button("files.accept", verb, {.selected = true, .width = button}) || entered) accept(app);
}

}  // namespace wavetank

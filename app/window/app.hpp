// What the panels and tools of the window share. It knows nothing of GLFW, so tests can drive it without a display.
#pragma once

#include "app/window/capture.hpp"
#include "app/window/film_editor.hpp"
#include "app/window/input.hpp"
#include "app/window/lesson.hpp"
#include "app/window/plot_board.hpp"
#include "app/window/recovery.hpp"
#include "app/window/settings.hpp"
#include "app/window/thumbnails.hpp"
#include "app/window/tools/toolbox.hpp"
#include "app/window/viewport.hpp"

namespace wavetank {

enum class Tab { lesson, physics, scene, view, compare, capture };
enum class Dialog { none, gallery, files, unsaved, mesh, help, recovered };

struct FileRequest {
    enum class Kind { open, save, folder };
    Kind kind = Kind::open;
    std::string title;
    std::vector<std::string> extensions;  ///< a saved file gets the first if it has none of them
    std::function<void(const std::string& path)> chosen;
    std::string name;
    std::string folder;
    bool listed = false;
};

/// Needs a current OpenGL context and a ui::Gui for as long as it lives.
struct App {
    App(Launch launch, const std::string& name, const std::string& path, Settings remembered);

    /// Reads the input, builds the panels and carries out what they ask for.
    void interact(const Input& now);
    /// Runs the scene for `seconds` of wall time, within a budget of wall time.
    void simulate(double seconds, double budget);
    /// Into the window's framebuffer. Returns false, having drawn nothing, if the picture would be the same.
    bool draw();
    /// Whether the next frame would differ without any input.
    bool lively();

    /// Panels read the scene while they are built, so whatever changes it waits until then. What it throws is shown.
    void later(std::function<void()> action) { waiting_.push_back(std::move(action)); }
    void edit(Edit change);
    /// One parameter, as an edit. A slider's drag undoes as one.
    void set(const std::string& path, const Value& value);
    void ask_for_file(FileRequest request);
    /// A video that is being made ends with the frames that it has.
    void close_film();

    /// With `cursor`, also what only helps to aim.
    Decoration decoration(bool cursor);
    float pixel_scale() const {
        return static_cast<float>(input.framebuffer.width) / static_cast<float>(input.window.width);
    }
    /// Differs for each press of the mouse.
    int gesture() const { return presses_; }

    Settings settings;
    Messages messages;
    Sandbox sandbox;
    Viewport viewport;
    Capture capture;
    Toolbox tools;
    Thumbnails thumbnails;
    Input input;
    std::optional<FilmEditor> film;  ///< while it is open, the scene waits
    std::string last_take;           ///< of this scene, recorded or opened

    Tab tab = Tab::lesson;
    Dialog dialog = Dialog::none;
    FileRequest file_request;
    std::function<void()> after_unsaved;  ///< what waits for the question about unsaved edits
    std::string dropped_mesh;
    bool mesh_has_z_up = false;
    std::optional<Recovery> recovery;
    std::string selected;  ///< the path of an item
    PlotBoard plots;
    std::optional<bool> plots_before;  ///< whether the plots were open before a scene opened its own
    LessonProgress lesson;
    ExportFormats export_formats{.vtk = true};
    bool panels = true;
    bool fullscreen = false;
    bool quit = false;

    double speed = 1;  ///< simulated seconds per second, where the machine keeps up
    double until = 1e300;
    double real_time_factor = 0;

private:
    void meet_scene();
    void run_waiting();

    std::vector<std::function<void()>> waiting_;
    int presses_ = 1;
    int openings_ = 0;
    double recent_simulated_ = 0;
    double recent_wall_ = 0;
};

}  // namespace wavetank

// A sweep's overlaid plots and its contact sheet.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "app/capture/picture_file.hpp"
#include "app/compare/plot.hpp"
#include "app/sweep/report.hpp"
#include "app/sweep/run_process.hpp"
#include "app/sweep/series.hpp"
#include "render/renderer.hpp"
#include "sim/core/error.hpp"
#include "sim/io/formats.hpp"
#include "sim/io/state_file.hpp"

namespace wavetank {
namespace {

constexpr std::size_t curve_colors = 8;
/// Each colour serves twice, light and dark.
constexpr std::size_t curves_per_plot = 2 * curve_colors;
constexpr std::size_t tiles_per_sheet = 36;
constexpr ImageSize tile_size{480, 270};
constexpr int caption_height = 26;
constexpr int tile_gap = 4;

using Runs = std::span<const SweepRun>;

/// Calls `draw` with each page's runs and the end of its file names: ".png", "-2.png" and so on.
template <class Draw>
void for_each_page(Runs runs, std::size_t per_page, Draw draw) {
    for (std::size_t first = 0; first < runs.size(); first += per_page) {
        draw(runs.subspan(first, std::min(per_page, runs.size() - first)),
             first == 0 ? ".png" : fmt::format("-{}.png", first / per_page + 1));
    }
}

void write_plots(Runs runs, const std::string& folder, const std::string& ending) {
    std::vector<Plot> plots;
    for (std::size_t number = 0; number < runs.size(); ++number) {
        const Vec4 color = with_w((number < curve_colors ? 1.0F : 0.55F) * curve_color(number), 1);
        for (const std::string_view file : {"probes.csv", "stats.csv"}) {
            const std::vector<Series> columns = read_series(fmt::format("{}/{}/{}", folder, runs[number].folder, file));
            for (std::size_t c = 1; c < columns.size(); ++c) {
                if (file == "stats.csv" && columns[c].name != "kinetic_energy") continue;
                auto plot = std::ranges::find(plots, columns[c].name, &Plot::title);
                if (plot == plots.end()) plot = plots.insert(plots.end(), Plot{.title = columns[c].name});
                plot->curves.push_back({.name = runs[number].label(),
                                        .color = color,
                                        .x = columns.front().values,
                                        .y = columns[c].values});
            }
        }
    }
    for (const Plot& plot : plots) {
        save_plot_picture(plot, fmt::format("{}/plot-{}{}", folder, file_name_text(plot.title), ending));
    }
}

void draw_last_moment(Renderer& renderer, const std::string& run_folder, double time, Canvas& canvas, PixelRect tile) {
    World world(load_state(run_folder + "/final.state"));
    world.show_at(time);
    const Frame frame = frame_of(world);
    renderer.draw(frame, scene_camera(world.scene().camera, frame.stage, tile.size().aspect(), time), canvas, tile);
}

/// Where it fits, a row holds the values of the last variation.
int columns_for(Runs runs) {
    const int square = static_cast<int>(std::ceil(std::sqrt(static_cast<double>(runs.size()))));
    const auto in_first_row = [&](const SweepRun& run) {
        return std::equal(run.changes.begin(), run.changes.end() - 1, runs.front().changes.begin());
    };
    const auto row = static_cast<int>(std::ranges::count_if(runs, in_first_row));
    constexpr int most_across = 8, most_down = 12;
    return row > 1 && row <= most_across && static_cast<int>(runs.size()) <= row * most_down ? row : square;
}

void draw_caption(Overlay& overlay, const std::string& text, float middle, float top) {
    constexpr float usual_size = 0.7F * caption_height;
    constexpr float room = 0.96F * tile_size.width;
    const float size = usual_size * std::min(1.0F, room / text_width(text, usual_size));
    overlay.text(middle, top + 0.5F * (caption_height - size), text, size, PlotStyle().ink, TextAlign::centre);
}

Image contact_sheet(Renderer& renderer, Runs runs, const std::string& folder, std::vector<std::string>& notes) {
    const int count = static_cast<int>(runs.size());
    const int across = columns_for(runs);
    const ImageSize cell{tile_size.width + tile_gap, tile_size.height + caption_height};
    Canvas canvas({across * cell.width - tile_gap, (count + across - 1) / across * cell.height});
    canvas.clear(PlotStyle().paper);
    Overlay captions;
    for (int number = 0; number < count; ++number) {
        const SweepRun& run = runs[number];
        const std::string run_folder = folder + '/' + run.folder;
        const PixelRect tile{number % across * cell.width, number / across * cell.height, tile_size.width,
                             tile_size.height};
        const float middle = static_cast<float>(tile.x) + 0.5F * tile_size.width;
        draw_caption(captions, run.label(), middle, static_cast<float>(tile.y + tile.height));
        const RunOutcome outcome = run.scene ? read_outcome(run_folder) : RunOutcome{.status = RunStatus::failed};
        if (outcome.status != RunStatus::done) {
            draw_caption(captions, name_of(outcome.status), middle,
                         static_cast<float>(tile.y) + 0.45F * tile_size.height);
            continue;
        }
        try {
            draw_last_moment(renderer, run_folder, outcome.time, canvas, tile);
        } catch (const InputError& error) {
            notes.push_back(fmt::format("the contact sheet lacks {}: {}", run.label(), error.what()));
        }
    }
    canvas.draw(captions);
    return canvas.read();
}

}  // namespace

std::vector<std::string> write_sweep_pictures(const SweepPlan& plan, const std::string& folder) {
    for_each_page(plan, curves_per_plot,
                  [&](Runs runs, const std::string& ending) { write_plots(runs, folder, ending); });
    std::vector<std::string> notes;
    Renderer renderer;
    for_each_page(plan, tiles_per_sheet, [&](Runs runs, const std::string& ending) {
        write_png(folder + "/contact-sheet" + ending, contact_sheet(renderer, runs, folder, notes));
    });
    return notes;
}

}  // namespace wavetank

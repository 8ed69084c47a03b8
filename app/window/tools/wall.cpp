// Draws bodies: a straight wall by a drag, or a polygon by its corners.
#include "app/window/app.hpp"
#include "app/window/flume_items.hpp"
#include "app/window/ui/widgets.hpp"

namespace wavetank {
namespace {

class WallTool : public Tool {
public:
    using Tool::Tool;

    const char* id() const override { return "wall"; }
    const char* name() const override { return "Wall"; }
    std::string hint() const override {
        if (!draws_polygons_) return "Drag from one end to the other.";
        return corners_.size() < 3 ? "Click each corner." : "Click the next corner, or the first to close it.";
    }
    void fit_to_scene() override { corners_.clear(); }

    void options() override {
        if (const auto mode = ui::segments("wall.mode", {"Line", "Polygon"}, draws_polygons_ ? 1 : 0)) {
            draws_polygons_ = *mode == 1;
            corners_.clear();
        }
        ImGui::SameLine(0, ui::px(12));
        if (ui::toggle("wall.floats", "Free", floats_)) floats_ = !floats_;
        ui::tip("It falls and floats, instead of standing still.");
        ImGui::SameLine();
        if (ui::toggle("wall.snap", "Snap", snaps_)) snaps_ = !snaps_;
        ui::tip("Corners keep to whole particle spacings.");
        if (!draws_polygons_ || corners_.empty()) return;
        ImGui::SameLine(0, ui::px(12));
        if (ui::button("wall.back", "Back")) corners_.pop_back();
        ui::tip("Takes back the last corner.");
    }

    void hover(const Pointer* pointer) override {
        aim_ = pointer != nullptr ? std::optional(corner_at(*pointer)) : std::nullopt;
    }

    bool press(const Pointer& pointer) override {
        aim_ = corner_at(pointer);
        if (!draws_polygons_) corners_.clear();
        const bool closes =
            corners_.size() >= 3 && (is_at(pointer, corners_.front()) || is_at(pointer, corners_.back()));
        if (closes) {
            app.later([this] { add(new_polygon(world(), std::exchange(corners_, {}), floats_)); });
        } else if (corners_.empty() || *aim_ != corners_.back()) {
            corners_.push_back(*aim_);
        }
        return true;
    }

    void drag(const Pointer& pointer) override { aim_ = corner_at(pointer); }

    void release(bool completes) override {
        if (draws_polygons_ && completes) return;
        const std::vector<Vec4> corners = std::exchange(corners_, {});
        if (completes && aim_ && !corners.empty() && length(*aim_ - corners.front()) >= world().spacing())
            add(new_wall(world(), corners.front(), *aim_, floats_));
    }

    void decorate(Frame& frame, const World& shown, bool cursor) override {
        if (!cursor) return;
        const Vec4 yellow(1, 0.8F, 0.2F, 1);
        std::vector<Vec4> corners = corners_;
        if (aim_) corners.push_back(*aim_);
        frame.marks.path(corners, yellow, 3);
        if (corners.size() > 2)
            frame.marks.lines.push_back({corners.back(), corners.front(), with_w(yellow, 0.4F), 1.5F});
        const float dot = max(0.3F * shown.spacing(), 0.004F * length(stage().size()));
        for (const Vec4 corner : corners) frame.marks.points.push_back({corner, yellow, dot});
    }

private:
    Vec4 corner_at(const Pointer& pointer) const {
        const Vec4 point = on_plane(pointer.ray(), stage().centre(), {0, 0, 1});
        const float grain = snaps_ ? world().spacing() : 0;
        return {snapped(point.x, grain), snapped(point.y, grain), point.z};
    }

    bool is_at(const Pointer& pointer, Vec4 corner) const {
        constexpr float reach_in_pixels = 8;
        const Vec4 pixel = pointer.camera.project(corner, pointer.view).value_or(splat(-1e6F));
        return corner_at(pointer) == corner || length(with_lane(pixel, 2, 0) - pointer.pixel) < reach_in_pixels;
    }

    void add(const AddItem& body) {
        const std::string name = std::get<std::string>(body.keys.front().second);
        app.sandbox.edit({"draw " + name, {body}});
        app.selected = "body." + name;
    }

    bool draws_polygons_ = false;
    bool floats_ = false;
    bool snaps_ = true;
    std::vector<Vec4> corners_;
    std::optional<Vec4> aim_;
};

}  // namespace

std::unique_ptr<Tool> make_wall_tool(App& app) {
    return std::make_unique<WallTool>(app);
}

}  // namespace wavetank

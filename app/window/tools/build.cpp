// Adds, selects, moves, turns and scales the things of a scene.
#include "app/window/actions.hpp"
#include "app/window/building.hpp"
#include "app/window/files.hpp"
#include "app/window/flume_items.hpp"
#include "app/window/tools/gizmo.hpp"
#include "app/window/ui/widgets.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

struct Stock {
    const char* name;
    const char* section;
    const char* material;
    bool shaped;
    AddItem (*fitted_to_tank)(const World&, Vec4) = nullptr;
    const char* hint = "Click where it goes.";
};

constexpr std::array<Stock, 20> stock{
    {{"Floating body", "body", "", true},
     {"Fill a vessel", "fill", "", false},
     {"Tank", "tank", "", false},
     {"Paddle", "paddle", "", false},
     {"Mesh…", "mesh", "", false},
     {"Obstacle", "body", "", true},
     {"Water", "fluid", "water", true},
     {"Oil", "fluid", "oil", true},
     {"Honey", "fluid", "honey", true},
     {"Ice", "solid", "ice", true},
     {"Jelly", "solid", "jelly", true},
     {"Cloth", "cloth", "", false},
     {"Emitter", "emitter", "", false},
     {"Drain", "drain", "", false},
     {"Heater", "heater", "", false},
     {"Wavemaker", "wavemaker", "", false, new_wavemaker, "Click near the left end; waves run to the right."},
     {"Absorber", "absorber", "", false, new_absorber, "Click where it begins; it reaches to the nearer end."},
     {"Inlet", "emitter", "", false, new_inlet, "Click near an end, as high as its opening is to be."},
     {"Outlet", "drain", "", false, new_outlet, "Click near an end, at the level that it is to hold."},
     {"Dye", "dye", "", false}}};
const ui::Words shapes{"box",  "sphere",      "cylinder", "torus", "duck",          "rabbit",    "boat",
                       "bowl", "water-wheel", "gear",     "tyre",  "hollow-sphere", "half-pipe", "platform"};
const ui::Words modes{"Move", "Turn", "Scale"};

class BuildTool : public Tool {
public:
    using Tool::Tool;

    const char* id() const override { return "build"; }
    const char* name() const override { return "Build"; }
    std::string hint() const override {
        if (adds("fill")) return "Click in a tank or a bowl, as high as the water is to stand.";
        if (adding_ != nullptr) return adding_->hint;
        return app.selected.empty() ? "Add something, or click a thing to change it."
                                    : "Drag it, or one of its handles.";
    }
    void fit_to_scene() override { adding_ = nullptr; }

    void options() override {
        ui::Words names;
        for (const Stock& item : stock) names.emplace_back(item.name);
        if (const auto chosen =
                ui::dropdown("build.add", names, adding_ != nullptr ? adding_->name : "Add…", ui::px(130))) {
            adding_ = &stock.at(*chosen);
            if (adds("tank")) app.later([this] { add_tank(); });
            if (adds("mesh")) app.later([this] { ask_for_mesh(app); });
            if (adds("tank") || adds("mesh")) adding_ = nullptr;
        }
        if (adding_ != nullptr && adding_->shaped) {
            ImGui::SameLine();
            shape_ = ui::dropdown("build.shape", shapes, shapes[shape_], ui::px(130)).value_or(shape_);
        }
        ImGui::SameLine(0, ui::px(12));
        if (const auto chosen = ui::segments("build.mode", modes,
                                             adding_ != nullptr ? modes.size() : static_cast<std::size_t>(mode_))) {
            mode_ = static_cast<GizmoMode>(*chosen);
            adding_ = nullptr;
        }
        ImGui::SameLine(0, ui::px(12));
        if (ui::toggle("build.snap", "Snap", snaps_)) snaps_ = !snaps_;
        ui::tip("Sides keep to whole particle spacings, so that water fits, and turns to steps of 15°.");
    }

    void hover(const Pointer* pointer) override {
        place_ = pointer != nullptr && adding_ != nullptr ? place_for(*pointer) : std::nullopt;
        const auto level = pointer != nullptr && adds("fill") ? level_at(*pointer) : std::nullopt;
        water_ = level ? std::optional(water_in(world(), level->first, level->second)) : std::nullopt;
        const std::optional<Thing> thing = pointer != nullptr ? thing_at(world(), app.selected) : std::nullopt;
        hovered_ = thing ? Gizmo(*thing, mode_).handle_at(*pointer) : std::nullopt;
    }

    bool press(const Pointer& pointer) override {
        if (adds("fill")) return fill(pointer);
        if (adds("paddle")) return finish(new_paddle(world(), stage(), place_for(pointer).value_or(stage().centre())));
        if (adding_ != nullptr && adding_->fitted_to_tank != nullptr)
            return finish(adding_->fitted_to_tank(world(), pointer.facing(stage().centre())));
        if (adding_ != nullptr) return add(pointer);
        std::optional<Thing> thing = thing_at(world(), app.selected);
        const bool by_handle = thing && Gizmo(*thing, mode_).handle_at(pointer);
        if (!by_handle) thing = pick_thing(world(), stage(), pointer.ray());
        app.selected = thing ? thing->path : "";
        if (thing) app.tab = Tab::scene;
        // A tank fills the view, so it moves by its handles only and other drags still turn the camera.
        if (!thing || (!by_handle && thing->section == "body" && world().scene().bodies[thing->index].container))
            return false;
        gizmo_.emplace(*thing, mode_, snaps_ ? world().spacing() : 0);
        gizmo_->grab(pointer, by_handle);
        return true;
    }

    void drag(const Pointer& pointer) override {
        if (gizmo_) gizmo_->drag(pointer);
    }

    /// The change comes at the end, since a body that jumps takes the place of the water there.
    void release(bool completes) override {
        const std::optional<Gizmo> gizmo = std::exchange(gizmo_, std::nullopt);
        if (!completes || !gizmo || !gizmo->has_moved()) return;
        const std::optional<Thing> thing = thing_at(world(), gizmo->thing().path);
        if (!thing || thing->index != gizmo->thing().index) return;
        constexpr std::array<const char*, 3> verbs{"move ", "turn ", "scale "};
        const bool makes_particles =
            thing->section == "fluid" || thing->section == "solid" || thing->section == "cloth";
        if (makes_particles && world().steps() > 0)
            app.messages.note("That changes how the scene starts, so it starts again.");
        app.sandbox.edit({verbs.at(static_cast<std::size_t>(mode_)) + thing->path,
                          gizmo->commands(world().scene(), max3(stage().size())), makes_particles});
    }

    void decorate(Frame& frame, const World& shown, bool cursor) override {
        if (!cursor) return;
        const ImageSize view = app.viewport.tiles().front().size();
        if (adds("fill")) {
            if (water_) frame.marks.box({{}, water_->centre()}, water_->size(), {0.3F, 0.75F, 1, 1}, 2.5F);
        } else if (adding_ != nullptr && adding_->fitted_to_tank == nullptr) {
            if (place_) frame.marks.box({{}, *place_}, xyz(splat(side())), {1, 1, 1, 0.9F});
        } else if (gizmo_) {
            gizmo_->draw_ghost(frame.marks);
            gizmo_->draw_handles(frame.marks, app.viewport.camera(), view, std::nullopt);
        } else if (const std::optional<Thing> thing = thing_at(shown, app.selected)) {
            Gizmo(*thing, mode_).draw_handles(frame.marks, app.viewport.camera(), view, hovered_);
        }
    }

private:
    bool adds(std::string_view section) const { return adding_ != nullptr && adding_->section == section; }

    float side() const {
        const double wanted = handy_radius() * (adds("fluid") || adds("cloth") ? 4.5 : adds("emitter") ? 1.4 : 2.5);
        const float spacing = world().spacing();
        const Vec4 room = stage().size();
        const float fitting =
            min(static_cast<float>(wanted), 0.8F * (is_flat(stage()) ? min(room.x, room.y) : min3(room)));
        return static_cast<float>(rounded(max(std::round(fitting / spacing), 2.0F) * spacing, 3));
    }

    Vec4 place_in_plane(const Pointer& pointer) const {
        const float half = 0.5F * side(), grain = snaps_ ? world().spacing() : 0;
        const Vec4 point = on_plane(pointer.ray(), {0, 0, world().plane()}, {0, 0, 1});
        const Vec4 middle(snapped(point.x - half, grain) + half, snapped(point.y - half, grain) + half, point.z);
        return rounded(keep_inside(world(), stage(), middle, half), max3(stage().size()));
    }

    /// It stands on the floor or the water if that is where the mouse points, and otherwise hangs in the middle.
    std::optional<Vec4> place_for(const Pointer& pointer) const {
        if (world().dimensions() == 2) return place_in_plane(pointer);
        const Hits found = hits(pointer);
        const std::optional<Hit> hit = nearest({found.body, found.wall, found.solid,
                                                adds("body") && adding_ != stock.data() ? std::nullopt : found.fluid});
        const float half = 0.5F * side();
        const bool on_floor = hit && hit->point.y < stage().low.y + world().spacing();
        const bool on_side = !hit || (found.wall && hit->distance == found.wall->distance && !on_floor);
        Vec4 point = hit && !on_side ? hit->point + Vec4(0, half, 0) : pointer.facing(stage().centre());
        for (const int axis : {0, 2})
            point.set(axis, snapped(point[axis] - half, snaps_ ? world().spacing() : 0) + half);
        return rounded(keep_inside(world(), stage(), point, half), max3(stage().size()));
    }

    void describe_shape(Keys& keys) const {
        const std::string& shape = shapes[shape_];
        const double size = rounded(side(), 3);
        keys.emplace_back("shape", shape);
        if (shape == "box") keys.emplace_back("size", xyz(splat(side())));
        if (shape == "sphere" || shape == "cylinder") keys.emplace_back("radius", size / 2);
        if (shape == "cylinder") keys.emplace_back("height", size);
        if (shape == "torus") keys.emplace_back("radius", size / 2);
        if (shape_ > 3) keys.emplace_back("fit", 1.25 * size);
    }

    bool add(const Pointer& pointer) {
        const Scene& scene = app.sandbox.scene();
        const Stock& item = *adding_;
        const std::string stem = adds("body") ? shapes[shape_] : *item.material != '\0' ? item.material : item.section;
        const std::string name = unused_name(scene, section_named(item.section), stem);
        const double size = rounded(side(), 3);
        Keys keys{{"name", name}, {"position", place_for(pointer).value_or(stage().centre())}};
        if (item.shaped) describe_shape(keys);
        if (*item.material != '\0') keys.emplace_back("material", std::string(item.material));
        if (adds("body")) {
            const bool floats = &item == stock.data();
            keys.insert(keys.end(), {{"motion", std::string(floats ? "dynamic" : "static")},
                                     {"color", rounded(curve_color(floats ? scene.bodies.size() % 6 + 1 : 7), 10)}});
        }
        if (adds("cloth")) keys.insert(keys.end(), {{"width", size}, {"length", size}});
        if (adds("emitter") || adds("heater")) keys.emplace_back("radius", size / 2);
        if (adds("emitter")) keys.emplace_back("speed", rounded(0.3 * std::sqrt(9.81 * max3(stage().size()))));
        if (adds("heater")) keys.emplace_back("power", rounded(2e7 * std::pow(size, 3)));
        if (adds("drain") || adds("dye")) keys.emplace_back("size", xyz(splat(side())));
        return finish({item.section, keys});
    }

    /// The item's first key is its name.
    bool finish(const AddItem& item) {
        const std::string name = std::get<std::string>(item.keys.front().second);
        adding_ = nullptr;
        app.sandbox.edit({"add " + name, {item}});
        app.selected = item.section + "." + name;
        app.tab = Tab::scene;
        return true;
    }

    void add_tank() {
        finish(new_tank(world(), stage()));
        app.viewport.frame_when_ready();
    }

    /// The container under the mouse, and the height that the mouse points at in its middle.
    std::optional<std::pair<std::size_t, float>> level_at(const Pointer& pointer) const {
        const Hits found = hits(pointer, false);
        if (!found.in_container || !found.wall || hollow_at(found)) return std::nullopt;
        return std::pair(found.wall->index, pointer.facing(world().bodies()[found.wall->index].state.pose.position).y);
    }

    /// A simple shape has no hollow.
    bool hollow_at(const Hits& found) const {
        return found.body && !world().bodies()[found.body->index].shape->is_primitive();
    }

    /// In 2D the mouse points into a bowl's hollow, and not at the bowl.
    std::optional<Edit> fill_cut_hollow(const Hits& found) const {
        const std::vector<BodyView> bodies = world().bodies();
        for (std::size_t b = 0; b < bodies.size() && found.wall; ++b) {
            const Shape& shape = *bodies[b].shape;
            if (!shape.is_cut() || shape.is_primitive() || world().scene().bodies[b].container) continue;
            if (!shape.bounds.placed(bodies[b].state.pose).contains(found.wall->point)) continue;
            try {
                return fill_hollow(world(), b, found.wall->point);
            } catch (const InputError&) {
                if (!found.in_container) throw;  // otherwise the tank is meant, as beside a beach
            }
        }
        return std::nullopt;
    }

    bool fill(const Pointer& pointer) {
        const Hits found = hits(pointer, false);
        if (const std::optional<Edit> in_cut = fill_cut_hollow(found)) {
            app.sandbox.edit(*in_cut);
        } else if (const auto level = level_at(pointer)) {
            app.sandbox.edit(fill_container(world(), level->first, level->second));
            app.selected = "body." + world().scene().bodies[level->first].name;
            app.tab = Tab::scene;
        } else if (found.body) {
            app.sandbox.edit(fill_hollow(world(), found.body->index,
                                         found.body->point - 1.5F * world().spacing() * pointer.ray().direction));
        } else {
            return false;
        }
        adding_ = nullptr;
        return true;
    }

    const Stock* adding_ = nullptr;
    std::size_t shape_ = 0;
    GizmoMode mode_ = GizmoMode::move;
    bool snaps_ = true;
    std::optional<Vec4> place_;
    std::optional<Bounds> water_;
    std::optional<int> hovered_;
    std::optional<Gizmo> gizmo_;
};

}  // namespace

std::unique_ptr<Tool> make_build_tool(App& app) {
    return std::make_unique<BuildTool>(app);
}

}  // namespace wavetank

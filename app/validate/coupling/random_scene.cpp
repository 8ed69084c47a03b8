#include "app/validate/coupling/random_scene.hpp"

#include "sim/compute/random.hpp"

namespace wavetank {
namespace {

constexpr float random_spacing = 0.025F;
constexpr float random_tank_height = 0.7F;

/// Each draw stands in a statement of its own, because the order of a call's arguments differs between compilers.
class Dice {
public:
    explicit Dice(std::uint32_t seed) : seed_(seed) {}

    float between(float low, float high) { return std::lerp(low, high, random_unit(seed_, draws_++, 0)); }
    /// From `low` to `high`, both included.
    int whole(int low, int high) { return low + static_cast<int>(between(0, static_cast<float>(high - low + 1))); }
    bool chance(float share) { return between(0, 1) < share; }
    float spacings(int low, int high) { return random_spacing * static_cast<float>(whole(low, high)); }
    /// Any two differ by up to 1 to 1000.
    double density() { return std::round(std::pow(10.0, between(1, 4))); }
    template <class Item>
    Item one_of(const std::vector<Item>& items) {
        return items[static_cast<std::size_t>(whole(0, static_cast<int>(items.size()) - 1))];
    }

private:
    std::uint32_t seed_;
    std::uint32_t draws_ = 0;
};

std::string loose_body_keys(Dice& dice, int number) {
    const std::string slip = dice.chance(0.3F) ? "no_slip = true\n" : "";
    return fmt::format("name = 'body{}'\n", number) + slip + dynamic_text(dice.density());
}

/// One over the other, each clear of the next, from `foot` up.
std::string falling_bodies(Dice& dice, Vec4 foot) {
    std::string text;
    const int count = dice.whole(1, 3);
    for (int number = 1; number <= count; ++number) {
        const float reach = dice.between(0.04F, 0.07F);
        const Vec4 centre = foot + Vec4{dice.between(-0.04F, 0.04F), reach, dice.between(-0.04F, 0.04F)};
        const Vec4 turn{dice.between(0, 90), dice.between(0, 90), dice.between(0, 90)};
        const std::string shape = dice.one_of<std::string>(
            {fmt::format("shape = 'sphere'\nradius = {}", reach),
             fmt::format("shape = 'box'\nsize = {}", vector_text(reach * Vec4(1.4F, 0.8F, 1.1F))),
             fmt::format("shape = 'cylinder'\nradius = {}\nheight = {}", 0.7F * reach, 1.4F * reach)});
        text +=
            fmt::format("[[body]]\n{}\nposition = {}\nrotation = {}\n", shape, vector_text(centre), vector_text(turn));
        text += loose_body_keys(dice, number);
        foot += Vec4(0, 2 * reach, 0);
    }
    return text;
}

/// Boxes that rest on each other, from `foot` up.
std::string stack(Dice& dice, Vec4 foot) {
    std::string text;
    const int count = dice.whole(2, 3);
    float half = dice.between(0.06F, 0.09F);
    for (int number = 1; number <= count; ++number) {
        const float height = dice.between(0.04F, 0.08F);
        text += box_text("body", foot - Vec4(half, 0, half), foot + Vec4(half, height, half),
                         loose_body_keys(dice, number));
        foot += Vec4(0, height, 0);
        half *= dice.between(0.6F, 1);
    }
    return text;
}

/// A bowl or a closed bucket on `foot`, with liquid in it.
std::string vessel(Dice& dice, Vec4 foot, const std::string& liquid) {
    const std::string keys = loose_body_keys(dice, 1);
    if (dice.chance(0.5F)) {
        return cylinder_text("body", 0.08, 0.15, foot, "container = true\n" + keys) +
               cylinder_text("fluid", 0.08, 0.1, foot, liquid);
    }
    return fmt::format("[[body]]\nshape = 'bowl'\nradius = 0.11\nheight = 0.12\nthickness = 0.015\nposition = {}\n{}",
                       vector_text(foot + Vec4(0, 0.06F, 0)), keys) +
           cylinder_text("fluid", 0.075, 0.075, foot + Vec4(0, 0.025F, 0), liquid);
}

/// The hand jumps twice, to anywhere in the tank or a little beyond it, and then lets go.
std::string dragging(Dice& dice, float half_width) {
    const auto event = [](double time, const char* key, const std::string& value) {
        return fmt::format("[[event]]\nat = {}\nset = 'hand.{}'\nvalue = {}\n", time, key, value);
    };
    std::string text;
    for (const double time : {0.2, 0.5}) {
        const float reach = 1.5F * half_width;
        const Vec4 target{dice.between(-reach, reach), dice.between(-0.1F, 0.3F), dice.between(-reach, reach)};
        text += event(time, "target", vector_text(target));
    }
    return text + event(0.2, "holds", "'body1'") + event(0.8, "holds", "''");
}

}  // namespace

Scene random_scene(const CaseOptions& options, std::uint32_t seed, const Names& methods) {
    Dice dice(seed);
    const std::string method = dice.one_of(methods);
    const double friction = dice.one_of<double>({0, 0, 0.3, 1, 2, 500});
    const std::string liquid = fmt::format("viscosity = {}", dice.one_of<double>({1e-6, 1e-6, 1e-6, 1e-3, 0.03, 1}));
    const float half = dice.spacings(5, 7);
    const std::string tank_keys = "name = 'tank'\ncontainer = true";
    std::string items = dice.chance(0.3F)
                            ? cylinder_text("body", half + random_spacing, random_tank_height, {}, tank_keys)
                            : box_text("body", {-half, 0, -half}, {half, random_tank_height, half}, tank_keys);
    const bool is_dam = dice.chance(0.3F);
    const float depth = is_dam ? dice.spacings(6, 9) : dice.spacings(4, 7);
    const float beyond = half + random_spacing;
    items += box_text("fluid", {-beyond, 0, -beyond}, {is_dam ? 0 : beyond, depth, beyond}, liquid);

    const Vec4 foot(0, dice.chance(0.4F) ? 0 : depth, 0);
    switch (dice.whole(0, 2)) {
        case 0: items += falling_bodies(dice, foot); break;
        case 1: items += stack(dice, foot); break;
        default: items += vessel(dice, foot, liquid);
    }
    if (dice.chance(0.4F)) items += dragging(dice, half);
    return rig_scene(options, random_spacing, method, fmt::format("friction = {}\nduration = 1.6", friction), items);
}

}  // namespace wavetank

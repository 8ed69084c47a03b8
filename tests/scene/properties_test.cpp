// What holds for any scene and any command. The seed is fixed, so a failure repeats.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <sstream>

#include "sim/io/scene_file.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

template <class Testable>
void expect_always(Testable testable) {
    rc::detail::TestParams parameters;
    parameters.seed = 7;
    parameters.maxSuccess = 100;
    const rc::detail::TestResult result = rc::detail::checkTestable(testable, rc::detail::TestMetadata(), parameters);
    std::ostringstream report;
    rc::detail::printResultMessage(result, report);
    EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << report.str();
}

std::size_t any_below(std::size_t count) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, count));
}

template <class List>
auto any_of(const List& list) {
    return list[any_below(list.size())];
}

/// Mostly within the slider's range, and now and then far beyond it.
Value any_value(const Parameter& p) {
    const auto number = [&] {
        const double share = any_below(20) == 0 ? -1e9 : static_cast<double>(any_below(998)) / 997;
        return p.slider_low + share * (p.slider_high - p.slider_low);
    };
    const auto component = [&] { return static_cast<float>(number()); };
    if (p.optional && any_below(4) == 0) return {};
    switch (p.kind) {
        case ValueKind::flag: return any_below(2) == 0;
        case ValueKind::integer: return std::round(number());
        case ValueKind::any:
        case ValueKind::real: return number();
        case ValueKind::vector:
        case ValueKind::color: return Vec4{component(), component(), component()};
        case ValueKind::choice: return std::string(any_of(p.choices));
        case ValueKind::rows: return Rows{std::vector<double>(3 + any_below(5), number())};
        default:
            return std::string(any_of(std::array{"a \"b\" \\n", "two\nlines\"\"\"\n", "dir\\bé 水\t'", "x", "7", "",
                                                 "tank", "paddle", "simulation.xsph", "body.paddle.density"}));
    }
}

Command any_command(const Scene& scene) {
    const Item item = any_of(items_of(scene));
    const std::size_t kind = any_below(10);
    if (kind == 0) return RemoveItem{item.path(scene)};
    const Parameters parameters = item.parameters(scene);
    // The keys that reach beyond themselves come first in their tables, and would otherwise seldom be chosen.
    const Parameter& p =
        parameters[any_below(kind < 4 ? std::min<std::size_t>(2, parameters.size()) : parameters.size())];
    if (kind > 1) return SetParameter{item.path(scene, p.key), any_value(p)};
    Keys keys = keys_of(scene, item);
    std::erase_if(keys, [&](const auto& key) { return key.first == "name" || key.first == p.key; });
    keys.emplace_back(p.key, any_value(p));
    return AddItem{std::string(item.section->name), keys};
}

template <class Action>
bool succeeds(const Action& action) {
    try {
        action();
        return true;
    } catch (const InputError&) {
        return false;
    }
}

Scene any_scene() {
    static const Scene start = parse_scene(R"(
        fluid = [{size = [0.2, 0.2, 0.2], material = "oil", density = 800}]
        body = [{name = "tank", size = [1, 1, 1], container = true},
                {name = "paddle", size = [0.4, 0.1, 0.1], motion = "dynamic"}]
        joint = [{name = "axle", body = "paddle", other = "tank", motor = "velocity"}]
        solid = [{size = [0.1, 0.1, 0.1]}]
        emitter = [{}]
        drain = [{}]
        cloth = [{}]
        heater = [{}]
        probe = [{name = "load", kind = "force", body = "paddle"}]
        event = [{at = 1, set = "joint.axle.target", value = 90}, {at = 2, set = "body.paddle.density", value = 900}]
        lesson = {try = [{set = "body.paddle.density=300"}]})");
    Scene scene = start;
    for (int left = *rc::gen::inRange(0, 40); left > 0; --left) {
        const Command command = any_command(scene);
        succeeds([&] { apply_command(scene, command); });
    }
    return scene;
}

/// An item that was removed returns at the end of its list, so the order of a list does not count.
std::vector<std::string> contents(const Scene& scene) {
    std::vector<std::string> lines;
    for (const Item item : items_of(scene)) {
        std::string& line = lines.emplace_back(item.section->name);
        for (const auto& [key, value] : keys_of(scene, item)) line += " " + key + "=" + format_value(value);
    }
    std::ranges::sort(lines);
    return lines;
}

TEST(Properties, ASceneSurvivesItsFile) {
    expect_always([] {
        const Scene scene = any_scene();
        RC_PRE(succeeds([&] { check_timeline(scene); }));
        RC_LOG() << format_scene(scene);
        RC_ASSERT(parse_scene(format_scene(scene)) == scene);
    });
}

TEST(Properties, ACommandLeavesAValidSceneOrTheOldOne) {
    expect_always([] {
        Scene scene = any_scene();
        for (int round = 0; round < 10; ++round) {
            const Scene before = scene;
            const Command command = any_command(scene);
            const bool accepted = succeeds([&] { apply_command(scene, command); });
            const bool valid = succeeds([&] { check_scene(scene); });
            RC_ASSERT(valid);
            if (!accepted) RC_ASSERT(scene == before);
        }
    });
}

TEST(Properties, TheInverseUndoesACommand) {
    expect_always([] {
        const Scene before = any_scene();
        for (int round = 0; round < 10; ++round) {
            Scene scene = before;
            const Command command = any_command(scene);
            if (!succeeds([&] { apply_command(scene, command); })) continue;
            for (const Command& back : inverse_of(before, command)) apply_command(scene, back);
            RC_ASSERT(contents(scene) == contents(before));
            RC_ASSERT(std::holds_alternative<RemoveItem>(command) || scene == before);
        }
    });
}

}  // namespace
}  // namespace wavetank

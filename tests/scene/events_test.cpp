// The cost of many events, counted in work and not in time.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "sim/io/scene_file.hpp"
#include "sim/scene/check.hpp"
#include "sim/world/world.hpp"

namespace {
thread_local double bytes_allocated = 0;
}  // namespace

// A copy of the scene allocates room for all its events, so the bytes show copies that the count of checks misses.
void* operator new(std::size_t size) {
    bytes_allocated += static_cast<double>(size);
    if (void* memory = std::malloc(size > 0 ? size : 1)) return memory;
    throw std::bad_alloc();
}
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    return std::malloc(size > 0 ? size : 1);
}
void operator delete(void* memory) noexcept {
    std::free(memory);
}
void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

namespace wavetank {
namespace {

constexpr const char* drop = R"(
simulation = {spacing = 0.05, boundary = "distance", fixed_dt = 0.002}
fluid = [{size = [0.1, 0.1, 0.1], position = [0.1, 0.05, 0.1]}]
body = [{size = [0.2, 0.2, 0.2], position = [0.1, 0.1, 0.1], container = true}]
)";

struct Work {
    double checks;
    double bytes;
};

template <class Action>
Work work_of(const Action& action) {
    const Work before{static_cast<double>(items_checked()), bytes_allocated};
    action();
    return {static_cast<double>(items_checked()) - before.checks, bytes_allocated - before.bytes};
}

/// They are written latest first, and the latest sets the friction to 1.
Work read_and_run(int events) {
    std::string text = drop;
    for (int i = events; i > 0; --i) {
        text += fmt::format("[[event]]\nat = {}\nset = \"simulation.friction\"\nvalue = {}\n", 0.01 * i / events,
                            static_cast<double>(i) / events);
    }
    return work_of([&] {
        World world(parse_scene(text));
        world.advance_to(0.0125);
        EXPECT_EQ(world.scene().simulation.friction, 1);
    });
}

TEST(Events, TenThousandCostAHundredTimesWhatAHundredDo) {
    const Work few = read_and_run(100), many = read_and_run(10000);
    EXPECT_GT(many.checks, 10000);
    EXPECT_LT(many.checks, 101 * few.checks);
    EXPECT_LT(many.bytes, 110 * few.bytes);
}

TEST(Events, ACommandCostsTheSameHoweverManyThereAre) {
    const auto work_among = [](std::size_t events) {
        Scene scene = parse_scene(drop);
        scene.events.reserve(events + 1);
        scene.events.assign(events, {1, "simulation.friction", 0.5});
        return work_of([&] {
            apply_command(scene, SetParameter{"simulation.xsph", 0.1});
            apply_command(scene, SetParameter{"title", std::string("Rain")});
            apply_command(scene, AddItem{"event", {{"set", std::string("simulation.xsph")}, {"value", 0.0}}});
        });
    };
    const Work few = work_among(10), many = work_among(9000);
    EXPECT_EQ(many.checks, 3);
    EXPECT_LT(many.bytes, 1.1 * few.bytes);
}

TEST(Events, OneThatIsAddedOrRestoredOnTheWayFires) {
    World world(parse_scene(drop));
    world.step();
    const auto add = [&](double time, double friction) {
        world.apply(AddItem{"event", {{"at", time}, {"set", std::string("simulation.friction")}, {"value", friction}}});
    };
    add(0.02, 2);
    world.step();
    add(0.01, 1);
    const State state = world.save();
    world.apply(RemoveItem{"event.2"});
    world.advance_to(0.015);
    EXPECT_EQ(world.scene().simulation.friction, 0);
    world.restore(state);
    world.advance_to(0.015);
    EXPECT_EQ(world.scene().simulation.friction, 1);
    world.apply(SetParameter{"hand.keeps", std::string("simulation.xsph; simulation.friction")});
    world.advance_to(0.03);
    EXPECT_EQ(world.scene().simulation.friction, 1);
    EXPECT_EQ(world.scene().events.size(), 2U);
}

}  // namespace
}  // namespace wavetank

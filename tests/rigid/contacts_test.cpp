#include "sim/compute/random.hpp"
#include "tests/rigid/rig.hpp"

using namespace wavetank;

namespace {

const ShapeDef can{.kind = ShapeKind::cylinder, .radius = 0.05, .height = 0.12};
const ShapeDef ring{.kind = ShapeKind::torus, .radius = 0.06, .tube = 0.02};
const ShapeDef egg{.kind = ShapeKind::sphere, .radius = 0.05, .stretch = {1.4F, 0.8F, 1}};

Vec4 spin_momentum(const BodyState& state) {
    const Mat3& m = state.inverse_inertia;
    const Mat3 cofactors{cross(m.y, m.z), cross(m.z, m.x), cross(m.x, m.y)};
    return cofactors * state.angular_velocity / dot(m.x, cofactors.x);
}

Scene heap(int count) {
    const ShapeDef shapes[] = {box(0.12F, 0.06F, 0.09F), ball(0.05), can, ring, egg};
    std::vector<BodyDef> bodies{tank()};
    for (int i = 0; i < count; ++i) {
        const int layer = i / 9;
        const int row = i / 3 % 3;
        const Vec4 place = 0.19F * Vec4(i % 3 - 1, layer + 0.6F, row - 1) + 0.01F * random_in_cube(1, i);
        bodies.push_back(body("b" + std::to_string(i), shapes[i % 5], place));
        bodies.back().rotation = 180.0F * random_in_cube(2, i);
    }
    return scene_of(bodies);
}

}  // namespace

TEST(Contacts, EveryShapeComesToRestOnTheFloorAtAnyScale) {
    const std::pair<ShapeDef, float> cases[] = {
        {box(0.1F, 0.1F, 0.1F), 0.05F}, {ball(0.05), 0.05F}, {can, 0.06F}, {ring, 0.02F}, {egg, 0.04F}};
    for (const float size : {0.01F, 1.0F, 100.0F}) {
        for (auto [shape, height] : cases) {
            shape.scale = size;
            Rig rig(scene_of({tank(size), body("b", shape, {0, 0.3F * size, 0})}), 0.02 * size);
            rig.run(1.5 * std::sqrt(size), 0.004 * std::sqrt(size));
            EXPECT_NEAR(rig.at(1).y / size, height, 6e-4) << int(shape.kind) << " at " << size;
            EXPECT_LT(length(rig[1].velocity) / std::sqrt(size), 0.02) << int(shape.kind) << " at " << size;
        }
    }
}

TEST(Contacts, AFlushStackOfBoxesStands) {
    std::vector<BodyDef> bodies{tank()};
    for (int i = 0; i < 5; ++i)
        bodies.push_back(body(std::to_string(i), box(0.1F, 0.1F, 0.1F), {0, 0.05F + 0.1F * i, 0}));
    Rig rig(scene_of(bodies));
    rig.run(3);
    EXPECT_CLOSE(rig.at(5), Vec4(0, 0.45F, 0), 1e-3);
}

TEST(Contacts, ThingsSlideAndRollDownASlopeAsInTheTextbook) {
    const double angle = 30 * M_PI / 180;
    const auto acceleration = [&](const ShapeDef& shape, double friction, float height, Vec4 rotation) {
        Scene scene = scene_of({tank(4), body("b", shape, {0, height, 0})}, {},
                               Vec4(g * std::sin(angle), -g * std::cos(angle), 0));
        scene.bodies[1].rotation = rotation;
        for (BodyDef& def : scene.bodies) def.contact_friction = friction;
        Rig rig(scene);
        rig.run(0.6, 0.001);
        return rig[1].velocity.x / 0.6;
    };
    EXPECT_NEAR(acceleration(box(0.1F, 0.04F, 0.1F), 0.3, 0.02F, {}), g * (0.5 - 0.3 * std::cos(angle)), 0.01);
    EXPECT_NEAR(acceleration(box(0.1F, 0.04F, 0.1F), 0.7, 0.02F, {}), 0, 1e-3);
    EXPECT_NEAR(acceleration(ball(0.05), 0.7, 0.05F, {}), g * 0.5 / 1.4, 0.01);
    EXPECT_NEAR(acceleration(can, 0.7, 0.05F, {90, 0, 0}), g * 0.5 / 1.5, 0.02);
}

TEST(Contacts, ABallBouncesToRestitutionSquaredOfItsHeight) {
    Scene scene = scene_of({tank(), body("b", ball(0.05), {0, 0.85F, 0})});
    scene.bodies[1].restitution = 0.8;
    Rig rig(scene);
    rig.run(0.45, 0.001);
    while (rig[1].velocity.y > 0) rig.step(0.001);
    EXPECT_NEAR(rig.at(1).y - 0.05, 0.64 * 0.8, 0.01);
}

TEST(Contacts, FastBodiesDoNotTunnel) {
    for (const ShapeDef& shape : {ball(0.02), box(0.04F, 0.04F, 0.04F), egg}) {
        for (const bool kicked : {false, true}) {
            Scene scene = scene_of({tank(), body("plate", box(0.002F, 1, 1), {0, 0.5F, 0}, Motion::fixed),
                                    body("b", shape, {-0.3F, 0.5F, 0})});
            if (!kicked) scene.bodies[2].velocity = {100, 0, 0};
            Rig rig(scene);
            if (kicked) rig.forces = {{}, {}, {{1e4F / rig[2].inverse_mass.x.x, 0, 0}, {}}};
            rig.step(0.01);
            rig.forces.clear();
            rig.run(0.5, 0.01);
            EXPECT_LT(rig.at(2).x, 0);
            EXPECT_GT(rig.at(2).x, -0.5);
        }
    }
}

/// The second and third balls are at rest when the step begins, so no contact between them is sought at first.
TEST(Contacts, ABlowPassesThroughARowWithinOneStep) {
    Scene scene = scene_of({body("a", ball(0.05), {-0.101F, 0, 0}), body("b", ball(0.05), {0, 0, 0}),
                            body("c", ball(0.05), {0.11F, 0, 0})},
                           {}, {});
    scene.bodies[0].velocity = {10, 0, 0};
    Rig rig(scene);
    rig.step(0.01);
    EXPECT_GT(rig.at(1).x - rig.at(0).x, 0.099F);
    EXPECT_GT(rig.at(2).x - rig.at(1).x, 0.099F);
    EXPECT_NEAR(rig[0].velocity.x + rig[1].velocity.x + rig[2].velocity.x, 10, 1e-4);
}

TEST(Contacts, ACollisionConservesMomentum) {
    Scene scene =
        scene_of({body("a", box(0.2F, 0.1F, 0.05F), {-0.3F, 0.02F, 0}), body("b", can, {0, 0, 0.01F})}, {}, {});
    scene.bodies[0].velocity = {1, 0, 0};
    scene.bodies[0].angular_velocity = {100, 200, 300};
    Rig rig(scene);
    const auto momentum = [&] {
        Impulse total;
        for (const BodyState& state : rig.world.states()) {
            total.linear += state.velocity / state.inverse_mass.x.x;
            total.angular += spin_momentum(state) + cross(state.centre, state.velocity / state.inverse_mass.x.x);
        }
        return total;
    };
    const Impulse before = momentum();
    rig.run(1, 0.002);
    EXPECT_GT(rig[1].velocity.x, 0.2);
    EXPECT_CLOSE(momentum().linear, before.linear, 1e-6 * length(before.linear));
    EXPECT_CLOSE(momentum().angular, before.angular, 1e-3 * length(before.angular));
}

TEST(FreeFlight, ASpinAboutTheMiddleAxisFlipsAndKeepsItsEnergy) {
    Scene scene = scene_of({body("a", box(0.3F, 0.2F, 0.05F), {})}, {}, {});
    scene.bodies[0].angular_velocity = {5, 600, 5};
    Rig rig(scene);
    const Vec4 momentum = spin_momentum(rig[0]);
    const float energy = dot(momentum, rig[0].angular_velocity);
    float lowest = 1;
    for (int i = 0; i < 2000; ++i) {
        rig.step(0.005);
        lowest = min(lowest, rig[0].pose.rotation.y.y);
    }
    EXPECT_LT(lowest, -0.99);
    EXPECT_CLOSE(spin_momentum(rig[0]), momentum, 1e-5 * length(momentum));
    EXPECT_NEAR(dot(momentum, rig[0].angular_velocity) / energy, 1, 1e-3);
}

TEST(Containers, HoldWhatIsInThemAndCarryWhatIsOnThem) {
    for (const ShapeDef& shape :
         {box(0.4F, 0.4F, 0.4F), ball(0.2), ShapeDef{.kind = ShapeKind::cylinder, .radius = 0.2, .height = 0.4},
          ShapeDef{.kind = ShapeKind::sphere, .radius = 0.2, .stretch = {1, 1, 0.8F}}}) {
        for (const Motion motion : {Motion::scripted, Motion::dynamic}) {
            Scene scene =
                scene_of({tank(2), body("jar", shape, {0, 0.6F, 0}, motion), body("a", ball(0.04), {0.06F, 0.6F, 0}),
                          body("b", box(0.06F, 0.06F, 0.06F), {-0.06F, 0.6F, 0})});
            scene.bodies[1].container = true;
            scene.bodies[1].amplitude = {0.3F, 0.1F, 0};
            scene.bodies[1].angular_velocity = {0, 0, 90};
            Rig rig(scene);
            rig.run(1.5);
            for (const int i : {2, 3}) EXPECT_LT(max3(abs(rig[1].pose.to_local(rig.at(i)))), 0.172) << int(shape.kind);
            EXPECT_GT(rig.at(1).y, 0.15);
        }
    }
    Rig rig(scene_of({tank(), body("lid", box(0.1F, 0.1F, 0.1F), {0, 1.2F, 0})}));
    rig.run(1);
    EXPECT_NEAR(rig.at(1).y, 1.05, 1e-3);
}

TEST(Contacts, AHeapSettlesInsideItsTank) {
    Rig rig(heap(45));
    rig.run(3, 0.005);
    for (int i = 1; i <= 45; ++i) {
        for (const Vec4 vertex : rig.world.shapes()[i]->mesh.vertices) {
            ASSERT_LT(max3(abs(rig[0].pose.to_local(rig[i].pose.to_world(vertex)))), 0.502) << i;
        }
        EXPECT_LT(std::abs(rig[i].velocity.y), 0.1) << i;
    }
}

TEST(Archive, ResumesBitForBit) {
    Scene scene = heap(12);
    scene.bodies.push_back(body("paddle", box(0.03F, 0.3F, 0.5F), {-0.4F, 0.16F, 0}, Motion::scripted));
    scene.bodies.back().amplitude = {0.1F, 0, 0};
    scene.joints = {{.name = "j", .body = "b0", .other = "b1", .motor = Motor::velocity, .target = 400}};
    Rig first(scene);
    first.forces.assign(14, {{0.1F, 0.5F, 0}, {0, 0.001F, 0}});
    first.run(0.3);
    first.scene.bodies.back().period = 0.7;
    first.scene.bodies[3].motion = Motion::fixed;
    first.scene.joints.push_back({.name = "late", .kind = JointKind::ball, .body = "b4", .other = "b5"});
    first.update();
    first.run(0.1);
    const auto save = [](Rig& rig) {
        Chunks chunks;
        Archive archive = Archive::writing(chunks);
        rig.world.archive(archive);
        return chunks;
    };
    const auto finish = [&](Rig& rig, bool predicts) {
        for (int i = 0; i < 150; ++i) {
            const double dt = 0.00002 + 0.006 * random_unit(1, i, 0);
            if (predicts) rig.world.constraints(rig.time, i % 2 == 0 ? dt : 0.003);
            rig.step(dt);
        }
        return save(rig);
    };
    const auto restore = [](Rig& rig, const Chunks& chunks, double time) {
        Archive archive = Archive::reading(chunks);
        rig.world.archive(archive);
        rig.time = time;
    };
    Chunks saved = save(first);
    const double time = first.time;
    ASSERT_FALSE(saved.at("rigid.contacts.force").empty());
    const Chunks through = finish(first, false);

    Rig fresh(first.scene);
    fresh.forces = first.forces;
    for (Rig* rig : {&fresh, &first}) {
        restore(*rig, saved, time);
        EXPECT_TRUE(finish(*rig, true) == through);
    }
    saved.at("rigid.bodies.frame.origin").resize(saved.at("rigid.bodies.frame.origin").size() / 14);
    EXPECT_THROW(restore(fresh, saved, time), InputError);
}

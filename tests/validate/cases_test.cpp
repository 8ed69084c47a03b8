// The validation cases that are short enough to guard every change.
#include <gmock/gmock.h>

#include "app/validate/catalogue.hpp"
#include "app/validate/report/known_misses.hpp"
#include "app/validate/report/report.hpp"

namespace wavetank {
namespace {

void expect_passes(std::string_view name, const Names& only = {}) {
    Findings found = find_case(name).run({Backend::cpu, true, "", only});
    mark_known_misses(found, name, true);
    EXPECT_GT(count_figures(found, Verdict::pass), 0);
    EXPECT_EQ(count_figures(found, Verdict::miss), 0) << report_text({std::string(name), "", found});
}

TEST(Physics, StillWater) {
    expect_passes("still-water");
}
TEST(Physics, EverySolverWithEveryMethod) {
    expect_passes("pairs");
}
TEST(Physics, SwitchingMethods) {
    expect_passes("switching", {"density-map"});
}
TEST(Physics, FrictionOnASlope) {
    expect_passes("slope");
}
TEST(Physics, AThinWallHoldsAJet) {
    expect_passes("thin-wall");
}
TEST(Physics, Momentum) {
    expect_passes("momentum");
}
TEST(Physics, AnyScale) {
    expect_passes("scale");
}
TEST(Physics, ViscousFilm) {
    expect_passes("film");
}
TEST(Physics, SurfaceTension) {
    expect_passes("drop");
}

TEST(Claims, MapsSlideSmoothlyAndCubicCellsAreBetter) {
    expect_passes("map-error");
    expect_passes("sliding");
}
TEST(Claims, TrianglesGiveTheSolidAngleAndTheFirstLayersDensity) {
    expect_passes("solid-angle");
    expect_passes("kernel-size");
}
TEST(Claims, TheSolverConvergesAndKeepsTheVolume) {
    expect_passes("convergence");
    expect_passes("source-terms");
}
TEST(Faults, MakeTheCasesFail) {
    expect_passes("faults");
}

}  // namespace
}  // namespace wavetank

// The validation cases that are short enough to guard every change.
#include <gmock/gmock.h>

#include "app/validate/cases.hpp"
#include "app/validate/report.hpp"

namespace wavetank {
namespace {

void expect_passes(Findings (*run)(const CaseOptions&), const std::vector<std::string>& only = {}) {
    const Findings found = run({Backend::cpu, true, "", only});
    EXPECT_FALSE(found.figures.empty());
    for (const Figure& figure : found.figures) {
        EXPECT_TRUE(figure.passes()) << figure.name << " is " << figure.measured << ", not " << figure.low << " to "
                                     << figure.high;
    }
}

TEST(Physics, StillWater) {
    expect_passes(still_water_case);
}
TEST(Physics, EverySolverWithEveryMethod) {
    expect_passes(pairs_case);
}
TEST(Physics, SwitchingMethods) {
    expect_passes(switching_case);
}
TEST(Physics, FrictionOnASlope) {
    expect_passes(slope_case);
}
TEST(Physics, AThinWallHoldsAJet) {
    expect_passes(thin_wall_case);
}
TEST(Physics, Momentum) {
    expect_passes(momentum_case);
}
TEST(Physics, AnyScale) {
    expect_passes(scale_case);
}
TEST(Physics, ViscousFilm) {
    expect_passes(film_case);
}
TEST(Physics, SurfaceTension) {
    expect_passes(drop_case);
}

TEST(Claims, MapsSlideSmoothlyAndCubicCellsAreBetter) {
    expect_passes(map_error_case);
    expect_passes(sliding_case);
}
TEST(Claims, TrianglesGiveTheSolidAngleAndTheFirstLayersDensity) {
    expect_passes(solid_angle_case);
    expect_passes(kernel_size_case);
}
TEST(Claims, TheSolverConvergesAndKeepsTheVolume) {
    expect_passes(convergence_case);
    expect_passes(source_terms_case);
}
TEST(Faults, MakeTheCasesFail) {
    expect_passes(faults_case);
}

TEST(Report, ShowsMissesAndKeepsNamesAsText) {
    Findings found;
    found.near("a <b> & c", 2, 1, 0.5);
    found.at_most("not a number", NAN, 1);
    found.beside("only compared", 7, 3);
    found.charts.push_back({"chart", "x", "y", {{"curve", {{0, 0}, {1, 2}}}}});
    EXPECT_EQ(count_misses(found), 2);
    const std::string html = report_html({{"case", "what it is", found, 1}}, "command");
    EXPECT_THAT(html, testing::HasSubstr("a &lt;b&gt; &amp; c"));
    EXPECT_THAT(html, testing::HasSubstr("2 misses"));
    EXPECT_THAT(html, testing::HasSubstr("<polyline"));
}

}  // namespace
}  // namespace wavetank

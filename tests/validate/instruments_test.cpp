// The measuring and judging that all cases rely on, against made-up input with known answers.
#include <gmock/gmock.h>

#include "app/validate/catalogue.hpp"
#include "app/validate/coupling/accounts.hpp"
#include "app/validate/coupling/random_scene.hpp"
#include "app/validate/report/known_misses.hpp"
#include "app/validate/report/report.hpp"
#include "sim/io/scene_file.hpp"

namespace wavetank {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(Curves, GiveTheirFigures) {
    const DataSeries wave = theory_curve("", 2 * pi, [](double x) { return 10 + std::sin(x); });
    EXPECT_NEAR(mean_of(wave), 10, 1e-6);
    EXPECT_NEAR(deviation_of(wave), 0.1 / std::sqrt(2.0), 1e-3);
    EXPECT_NEAR(highest_of(part_of(wave, 0.99 * pi)), 10, 1e-6);
    EXPECT_NEAR(lowest_of(wave), 9, 1e-6);
    EXPECT_NEAR(largest_rise_of(part_of(wave, 2)), 1, 1e-6);
    EXPECT_NEAR(slope_of(theory_curve("", 3, [](double x) { return 5 - 2 * x; })), -2, 1e-9);
    EXPECT_NEAR(order_of({"", {{1, 3}, {2, -12}, {4, 48}}}), 2, 1e-9);
}

TEST(Curves, WithNoPointsOrOneThatIsNoNumberCannotPass) {
    for (const DataSeries& curve : {DataSeries{}, DataSeries{"", {{0, 1}, {1, NAN}, {2, 0}}}}) {
        for (const auto figure : {mean_of, deviation_of, highest_of, lowest_of, slope_of, largest_rise_of})
            EXPECT_TRUE(std::isnan(figure(curve)));
    }
}

TEST(Accounts, CountTheEnergyOfATumblingBox) {
    const World world = make_rig({}, 0.02, "density-map", "",
                                 box_text("body", {0, 1, 0}, {0.1F, 1.2F, 0.3F},
                                          "rotation = [0, 0, 90]\nvelocity = [2, 0, 0]\n"
                                          "angular_velocity = [3600, 0, 0]\n" +
                                              dynamic_text(1000)));
    const double mass = 6;
    const double inertia = mass * (0.1 * 0.1 + 0.3 * 0.3) / 12;
    EXPECT_NEAR(mechanical_energy(world), mass * (standard_gravity * 1.1 + 2) + inertia * square(20 * pi) / 2, 0.01);
}

TEST(RandomScenes, AreValidAndTheirFilesRepeatThem) {
    for (std::uint32_t seed = 1; seed <= 30; ++seed) {
        const Scene scene = random_scene({}, seed, sound_methods());
        EXPECT_EQ(parse_scene(format_scene(scene)), scene) << seed;
        EXPECT_NE(random_scene({}, seed + 1, sound_methods()), scene) << seed;
    }
}

TEST(Trials, NameTheirFiguresAndSurviveARunThatDiverges) {
    Findings found;
    found.trial("first", [] { throw DivergedError("too fast"); });
    found.trial("second", [&] { found.at_most("speed", 1, 2); });
    ASSERT_EQ(found.figures.size(), 2U);
    EXPECT_EQ(found.figures[0].verdict(), Verdict::miss);
    EXPECT_EQ(found.figures[1].name, "second: speed");
    EXPECT_THAT(found.remarks, ElementsAre("first: too fast"));
}

Verdict verdict_on(double measured, const KnownMiss& entry) {
    Findings found;
    found.near("a wall: speed", measured, 10, 1);
    mark_known_misses(found, "case", true, {&entry, 1});
    return found.figures[0].verdict();
}

TEST(KnownMisses, AreToleratedOnTheirOwnSideAndUpToTheirLimit) {
    const KnownMiss too_high{"case", "*: speed", CaseForm::both, 13};
    EXPECT_EQ(verdict_on(10, too_high), Verdict::pass);
    EXPECT_EQ(verdict_on(12, too_high), Verdict::known_miss);
    for (const double measured : {14.0, 8.0, std::nan("")}) EXPECT_EQ(verdict_on(measured, too_high), Verdict::miss);
    const KnownMiss too_low{"case", "a wall: speed", CaseForm::quick, 7};
    EXPECT_EQ(verdict_on(8, too_low), Verdict::known_miss);
    for (const double measured : {6.0, 12.0}) EXPECT_EQ(verdict_on(measured, too_low), Verdict::miss);
}

TEST(KnownMisses, TwoEntriesCoverBothSides) {
    const std::vector<KnownMiss> list{{"case", "*", CaseForm::both, 7}, {"case", "*", CaseForm::both, 13}};
    Findings found;
    for (const double measured : {6, 8, 12, 14}) found.near("speed", measured, 10, 1);
    mark_known_misses(found, "case", true, list);
    std::vector<Verdict> verdicts;
    for (const Figure& figure : found.figures) verdicts.push_back(figure.verdict());
    EXPECT_THAT(verdicts, ElementsAre(Verdict::miss, Verdict::known_miss, Verdict::known_miss, Verdict::miss));
}

TEST(KnownMisses, CoverOnlyTheirOwnCaseFigureAndForm) {
    EXPECT_EQ(verdict_on(12, {"other", "*", CaseForm::both, 13}), Verdict::miss);
    EXPECT_EQ(verdict_on(12, {"case", "*: level", CaseForm::both, 13}), Verdict::miss);
    EXPECT_EQ(verdict_on(12, {"case", "*", CaseForm::full, 13}), Verdict::miss);
}

TEST(KnownMisses, AreReportedOnceCuredUnlessTheyComeAndGo) {
    const auto remarks = [](double second, Misses how_often) {
        Findings found;
        found.at_most("a: speed", 1, 2);
        found.at_most("b: speed", second, 2);
        const KnownMiss entry{"case", "*: speed", CaseForm::both, 5, how_often};
        mark_known_misses(found, "case", false, {&entry, 1});
        return found.remarks;
    };
    EXPECT_THAT(remarks(1, Misses::always), ElementsAre(HasSubstr("CURED")));
    EXPECT_THAT(remarks(3, Misses::always), IsEmpty());
    EXPECT_THAT(remarks(1, Misses::sometimes), IsEmpty());
}

TEST(KnownMisses, NameCasesThatExist) {
    for (const KnownMiss& entry : known_misses()) EXPECT_NO_THROW(find_case(entry.case_name)) << entry.case_name;
}

TEST(Report, ShowsMissesAndKeepsNamesAsText) {
    Findings found;
    found.near("a <b> & c", 2, 1, 0.5);
    found.at_most("not a number", NAN, 1);
    found.beside("only compared", 7, 3);
    found.figures.push_back({"known, too", 3, NAN, 0, 2, 4});
    found.charts.push_back({"chart", "x", "y", {{"curve", {{0, 0}, {1, 2}}}}});
    const std::vector<CaseResult> results{{"case", "what it is", found, 1}};
    const std::string html = report_html(results, "command");
    EXPECT_THAT(html, HasSubstr("a &lt;b&gt; &amp; c"));
    EXPECT_THAT(html, HasSubstr("2 misses and 1 known miss in 3 checked figures"));
    EXPECT_THAT(html, HasSubstr("<polyline"));
    EXPECT_THAT(report_csv(results, "quick"), HasSubstr("\ncase,quick,\"known, too\",3,,0,2,4,known\n"));
}

}  // namespace
}  // namespace wavetank

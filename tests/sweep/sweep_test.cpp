// A sweep's ranges, measures and order of convergence, against closed forms.
#include <gmock/gmock.h>

#include <cmath>

#include "app/sweep/convergence.hpp"
#include "app/sweep/plan.hpp"
#include "app/sweep/series.hpp"
#include "sim/core/error.hpp"

namespace wavetank {
namespace {

using Values = std::vector<Value>;

TEST(Variation, TakesListsRangesVectorsAndText) {
    EXPECT_EQ(parse_variation("spacing=1").path, "simulation.spacing");
    EXPECT_EQ(parse_variation("a.b=-0.3:0.3:0.1").values, (Values{-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3}));
    EXPECT_EQ(parse_variation("a.b=7, 3:0:-2").values, (Values{7.0, 3.0, 1.0}));
    EXPECT_EQ(parse_variation("a.b=[0,-1,0],[1, 2, 3]").values, (Values{Vec4(0, -1, 0), Vec4(1, 2, 3)}));
    EXPECT_EQ(parse_variation("a.b=iisph,\"x,y\",a:b,true").values,
              (Values{std::string("iisph"), std::string("x,y"), std::string("a:b"), true}));
    for (const char* bad : {"a.b", "=1", "a.b=", "a.b=1,,2", "a.b=1:5", "a.b=0:1:0", "a.b=0:1:-1", "a.b=0:1:1e-9"}) {
        EXPECT_THROW(parse_variation(bad), InputError) << bad;
    }
}

TEST(Measures, WeighByTimeAndKeepThePeaksSign) {
    // y = 1 - 2 t, read often at first and seldom later.
    const Series time{"time", {0, 0.01, 0.02, 0.03, 1, 2}};
    Series line{"y", {}};
    for (const double t : time.values) line.values.push_back(1 - 2 * t);
    EXPECT_NEAR(measure(time, line, 0).mean, -1, 1e-12);
    EXPECT_NEAR(measure(time, line, 0.5).mean, -1.5, 1e-12);
    EXPECT_EQ(measure(time, line, 0).peak, -3);
    EXPECT_EQ(measure(time, line, 0).last, -3);
    EXPECT_TRUE(std::isnan(measure(time, line, 3).mean));
}

TEST(Convergence, FindsTheOrderAndLimitAtUnevenRatios) {
    for (const double order : {0.5, 1.0, 2.0, 3.7}) {
        const auto at = [&](double h) { return AtSpacing{h, 4 - 30 * std::pow(h, order)}; };
        const std::optional<Convergence> fit = fit_convergence({at(0.1), at(0.08), at(0.03)});
        ASSERT_TRUE(fit);
        EXPECT_NEAR(fit->order, order, 1e-6);
        EXPECT_NEAR(fit->limit, 4, 1e-6);
    }
}

TEST(Convergence, ClaimsNoneWhereResultsSwingStandOrMoveApart) {
    EXPECT_FALSE(fit_convergence({{{0.4, 1}, {0.2, 2}, {0.1, 1.5}}}));
    EXPECT_FALSE(fit_convergence({{{0.4, 1}, {0.2, 1}, {0.1, 1}}}));
    EXPECT_FALSE(fit_convergence({{{0.4, 1}, {0.2, 2}, {0.1, 4}}}));
}

}  // namespace
}  // namespace wavetank

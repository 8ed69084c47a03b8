#include "app/validate/report/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "app/validate/report/chart_svg.hpp"

namespace wavetank {
namespace {

std::string bounds_text(const Figure& figure) {
    if (std::isfinite(figure.low) && std::isfinite(figure.high))
        return fmt::format("{:.4g} to {:.4g}", figure.low, figure.high);
    return std::isfinite(figure.high) ? fmt::format("at most {:.4g}", figure.high)
                                      : fmt::format("at least {:.4g}", figure.low);
}

std::string expectation(const Figure& figure) {
    const bool has_value = !std::isnan(figure.expected);
    if (!figure.is_checked()) return has_value ? fmt::format("published: {:.4g}", figure.expected) : "";
    std::string text = bounds_text(figure);
    if (has_value) text = fmt::format("{:.4g} ({})", figure.expected, text);
    if (!figure.passes() && !std::isnan(figure.tolerated))
        text += fmt::format("; known to miss, as far as {:.4g}", figure.tolerated);
    return text;
}

const char* verdict_text(const Figure& figure) {
    constexpr std::array texts{"", "pass", "known", "MISS"};
    return texts[static_cast<std::size_t>(figure.verdict())];
}

std::string csv_number(double number) {
    return std::isfinite(number) ? fmt::format("{:.6g}", number) : "";
}

}  // namespace

int count_figures(const Findings& findings, Verdict verdict) {
    return static_cast<int>(std::ranges::count(findings.figures, verdict, &Figure::verdict));
}

std::string report_summary(const std::vector<CaseResult>& results) {
    const auto total = [&](Verdict verdict) {
        int sum = 0;
        for (const CaseResult& result : results) sum += count_figures(result.findings, verdict);
        return sum;
    };
    const int misses = total(Verdict::miss);
    const int known = total(Verdict::known_miss);
    return fmt::format("{} {} and {} known {} in {} checked figures", misses, misses == 1 ? "miss" : "misses", known,
                       known == 1 ? "miss" : "misses", misses + known + total(Verdict::pass));
}

std::string report_text(const CaseResult& result) {
    std::string text = fmt::format("{}: {} ({:.0f} s)\n", result.name, result.title, result.seconds);
    for (const Figure& figure : result.findings.figures) {
        text += fmt::format("  {:5}  {:72} {:10.4g}  {}\n", verdict_text(figure), figure.name, figure.measured,
                            expectation(figure));
    }
    for (const std::string& remark : result.findings.remarks) text += "         " + remark + "\n";
    return text;
}

std::string report_html(const std::vector<CaseResult>& results, const std::string& command) {
    std::string body;
    for (const CaseResult& result : results) {
        body += fmt::format("<h2>{}</h2><p>{}</p><table><tr><th><th>Figure<th>Measured<th>Expected</tr>\n",
                            markup_text(result.name), markup_text(result.title));
        for (const Figure& figure : result.findings.figures) {
            body += fmt::format("<tr><td class='{0}'>{0}<td>{1}<td>{2:.4g}<td>{3}</tr>\n", verdict_text(figure),
                                markup_text(figure.name), figure.measured, expectation(figure));
        }
        body += "</table>\n";
        for (const std::string& remark : result.findings.remarks) body += "<p>" + markup_text(remark) + "</p>\n";
        for (const Chart& chart : result.findings.charts) body += chart_svg(chart);
    }
    return fmt::format(
        "<!doctype html><meta charset='utf-8'><title>wavetank validation</title>\n"
        "<style>body{{font:15px sans-serif;max-width:60em;margin:2em auto}}td,th{{padding:2px 12px;text-align:left}}"
        ".pass{{color:#007a55}}.known{{color:#b06000}}.MISS{{color:#c00;font-weight:bold}}</style>\n"
        "<h1>wavetank validation: {}</h1><p><code>{}</code></p>\n{}",
        report_summary(results), markup_text(command), body);
}

std::string report_csv(const std::vector<CaseResult>& results, const std::string& form) {
    std::string csv = "case,form,figure,measured,expected,low,high,tolerated,verdict\n";
    for (const CaseResult& result : results) {
        for (const Figure& figure : result.findings.figures) {
            csv += fmt::format("{},{},\"{}\",{},{},{},{},{},{}\n", result.name, form, figure.name,
                               csv_number(figure.measured), csv_number(figure.expected), csv_number(figure.low),
                               csv_number(figure.high), csv_number(figure.tolerated), verdict_text(figure));
        }
    }
    return csv;
}

}  // namespace wavetank

#include "app/sweep/plan.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include <algorithm>
#include <cmath>

#include "sim/core/error.hpp"
#include "sim/core/words.hpp"
#include "sim/io/formats.hpp"
#include "sim/io/state_file.hpp"
#include "sim/scene/section.hpp"

namespace wavetank {
namespace {

constexpr double most_runs = 10000;
/// In steps: how far rounding may carry a range's last value past its end.
constexpr double range_slack = 1e-9;

/// At the commas that are not within brackets or quotes.
std::vector<std::string_view> entries_of(std::string_view list) {
    std::vector<std::string_view> entries;
    std::size_t start = 0;
    int depth = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < list.size(); ++i) {
        if (list[i] == '"') quoted = !quoted;
        if (quoted) continue;
        depth += list[i] == '[' ? 1 : list[i] == ']' ? -1 : 0;
        if (list[i] != ',' || depth != 0) continue;
        entries.push_back(trimmed(list.substr(start, i - start)));
        start = i + 1;
    }
    entries.push_back(trimmed(list.substr(start)));
    return entries;
}

/// Empty unless the entry is made of numbers and colons.
std::vector<double> range_parts(std::string_view entry) {
    std::vector<double> numbers;
    for (const std::string_view part : split(entry, ':')) {
        const std::optional<double> number = parse_number(part);
        if (!number) return {};
        numbers.push_back(*number);
    }
    return numbers.size() > 1 ? numbers : std::vector<double>();
}

void append_range(Variation& variation, std::string_view entry, const std::vector<double>& parts) {
    const double steps = parts.size() == 3 ? (parts[1] - parts[0]) / parts[2] : NAN;
    if (!(steps >= 0 && steps < most_runs)) {
        throw InputError(fmt::format("{}: {} is no range of up to {} values; write FIRST:LAST:STEP, as in 0:1:0.25",
                                     variation.path, in_quotes(entry), most_runs));
    }
    for (int k = 0; k <= static_cast<int>(steps + range_slack); ++k) {
        const double value = parts[0] + k * parts[2];
        // 0.1 + 0.2 is to be 0.3, and -0.3 + 3 * 0.1 is to be 0.
        const bool is_zero = std::abs(value) < range_slack * std::abs(parts[2]);
        variation.values.emplace_back(is_zero ? 0 : parse_number(fmt::format("{:.12g}", value)).value_or(value));
    }
}

void check_variations(const std::vector<Variation>& variations) {
    if (variations.empty()) throw InputError("there is nothing to vary; name a parameter and its values");
    double runs = 1;
    for (const Variation& variation : variations) runs *= static_cast<double>(variation.values.size());
    if (runs > most_runs) {
        throw InputError(fmt::format("the combinations make {} runs; keep to {}", describe_count(runs), most_runs));
    }
    for (const auto& [path, values] : variations) {
        if (values.empty()) throw InputError(path + " has no values; give at least one");
        if (std::ranges::count(variations, path, &Variation::path) > 1) {
            throw InputError(path + " is varied twice; give all its values in one list");
        }
        for (const Value& value : values) {
            if (std::ranges::count(values, value) <= 1) continue;
            throw InputError(fmt::format("{} has the value {} twice; give each once", path, plain_text(value)));
        }
    }
}

std::vector<std::vector<SetParameter>> combinations_of(const std::vector<Variation>& variations) {
    std::vector<std::vector<SetParameter>> combinations(1);
    for (const auto& [path, values] : variations) {
        std::vector<std::vector<SetParameter>> longer;
        for (const auto& start : combinations) {
            for (const Value& value : values) longer.emplace_back(start).push_back({path, value});
        }
        combinations = std::move(longer);
    }
    return combinations;
}

std::string folder_for(const SweepRun& run, std::string_view settings) {
    // These parts are the scene's text and the bytes of its meshes and tables.
    ContainerParts parts = run.scene ? parts_of_state({*run.scene, {}}) : ContainerParts();
    parts.erase("folder");
    parts["label"] = run.label();
    parts["settings"] = settings;
    std::uint64_t hash = 0;
    for (const auto& [name, bytes] : parts) hash = XXH64(bytes.data(), bytes.size(), hash);
    std::string values;
    for (const SetParameter& change : run.changes) values += plain_text(change.value) + '-';
    return fmt::format("runs/{}{:016x}", file_name_text(values), hash);
}

}  // namespace

std::string plain_text(const Value& value) {
    if (const auto* text = std::get_if<std::string>(&value)) return *text;
    std::string text = format_value(value);
    std::erase(text, '\n');
    return text;
}

std::string full_path(std::string_view path) {
    if (path.find('.') != std::string_view::npos) return std::string(path);
    Scene blank;
    const bool at_the_top = std::ranges::count(section_named("").parameters(blank, 0), path, &Parameter::key) > 0;
    return (at_the_top ? "" : "simulation.") + std::string(path);
}

Variation parse_variation(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos || trimmed(text.substr(0, equals)).empty()) {
        throw InputError(in_quotes(text) + " is not PATH=VALUES; write, for example, simulation.friction=0,0.1,0.5");
    }
    Variation variation{full_path(trimmed(text.substr(0, equals))), {}};
    for (const std::string_view entry : entries_of(text.substr(equals + 1))) {
        if (entry.empty()) throw InputError(in_quotes(text) + " has an empty value; write PATH=A,B,C");
        if (const std::vector<double> parts = range_parts(entry); !parts.empty()) {
            append_range(variation, entry, parts);
        } else {
            variation.values.push_back(parse_value(entry));
        }
    }
    return variation;
}

std::string SweepRun::label() const {
    constexpr std::string_view usual_section = "simulation.";
    std::string text;
    for (const auto& [path, value] : changes) {
        text += fmt::format("{}{} {}", text.empty() ? "" : ", ",
                            path.substr(path.starts_with(usual_section) ? usual_section.size() : 0), plain_text(value));
    }
    return text;
}

SweepPlan plan_sweep(const std::vector<Variation>& variations, const SceneMaker& scene_with,
                     std::string_view settings) {
    check_variations(variations);
    SweepPlan plan;
    for (std::vector<SetParameter>& changes : combinations_of(variations)) {
        SweepRun& run = plan.emplace_back(SweepRun{.changes = std::move(changes)});
        try {
            run.scene = scene_with(run.changes);
        } catch (const InputError& error) {
            run.error = error.what();
        }
        run.folder = folder_for(run, settings);
    }
    if (std::ranges::none_of(plan, [](const SweepRun& run) { return run.scene.has_value(); })) {
        throw InputError(plan.front().error);
    }
    return plan;
}

}  // namespace wavetank

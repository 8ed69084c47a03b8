#include "render/usd/stage.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include <cctype>

#include "sim/core/embedded.hpp"
#include "sim/io/frame_files.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
const EmbeddedFiles& blender_files();
}  // namespace wavetank

namespace wavetank::usd {
namespace {

constexpr std::string_view prim_end = "\n    }\n";

std::string identifier(const std::string& name) {
    constexpr std::size_t longest = 48;
    std::string result;
    for (const char letter : name.substr(0, longest))
        result += std::isalnum(static_cast<unsigned char>(letter)) != 0 && letter > 0 ? letter : '_';
    return result.empty() || std::isdigit(result.front()) != 0 ? '_' + result : result;
}

std::string named(std::string text, const std::string& name) {
    const std::string_view gap = name_gap;
    for (std::size_t at = text.find(gap); at != std::string::npos; at = text.find(gap, at))
        text.replace(at, gap.size(), name);
    return text;
}

/// The children of /World by name, in a file that `Stage::write` made.
std::map<std::string, std::string> prims_in(const std::string& path, std::string_view opening) {
    std::map<std::string, std::string> prims;
    const std::string text = is_file(path) ? read_file(path) : "";
    for (std::size_t at = text.find(opening); at != std::string::npos; at = text.find(opening, at + 1)) {
        const std::size_t end = text.find(prim_end, at), name = text.find('"', at) + 1;
        if (end == std::string::npos) break;
        prims[text.substr(name, text.find('"', name) - name)] = text.substr(at + 1, end + prim_end.size() - at - 1);
    }
    return prims;
}

}  // namespace

Stage::Stage(std::string folder, bool continues) : folder_(std::move(folder)) {
    prepare_folder(folder_ + '/' + usd_assets);
    if (!continues) return;
    auto animated = prims_in(folder_ + '/' + usd_manifest, "\n    over ");
    for (const auto& [name, text] : prims_in(folder_ + '/' + usd_stage, "\n    def "))
        prims_[name] = {text, animated[name]};
}

std::string Stage::define(const std::string& wanted, const Prim& prim, const std::set<std::string>& taken) {
    for (int number = 1;; ++number) {
        std::string name = identifier(wanted) + (number == 1 ? "" : fmt::format("_{}", number));
        if (taken.contains(name)) continue;
        const std::string text = named(prim.text, name);
        const auto [place, is_new] = prims_.try_emplace(name, Prim{text, ""});
        if (is_new && !prim.animated.empty())
            place->second.animated = fmt::format("    over \"{}\" {{\n{}    }}\n", name, prim.animated);
        // What no frame can hide must be there only once.
        if (prim.animated.empty() && place->second.animated.empty()) place->second.text = text;
        if (place->second.text == text) return name;
    }
}

std::string Stage::store(const char* extension, std::string_view bytes) const {
    std::string file = fmt::format("{}/{:016x}.{}", usd_assets, XXH3_64bits(bytes.data(), bytes.size()), extension);
    if (!is_file(folder_ + '/' + file)) write_file_atomically(folder_ + '/' + file, bytes);
    return file;
}

void Stage::write(const std::string& settings, const std::vector<std::int64_t>& frames, double fps) const {
    if (frames.empty()) return;
    std::string paths, active, prims, animated;
    for (std::size_t i = 0; i < frames.size(); ++i) {
        paths += fmt::format("@./{}@, ", frame_file_name(usd_stem, frames[i], "usdc"));
        active += fmt::format("({}, {}), ", frames[i], i);
    }
    for (const auto& [name, prim] : prims_) {
        prims += prim.text;
        animated += prim.animated;
    }
    write_file_atomically(folder_ + '/' + usd_manifest, fmt::format("#usda 1.0\nover \"World\" {{\n{}}}\n", animated));
    write_file_atomically(folder_ + '/' + usd_script, blender_files().at("blender.py"));
    write_file_atomically(folder_ + '/' + usd_stage, fmt::format(R"(#usda 1.0
(
    defaultPrim = "World"
    metersPerUnit = 1
    upAxis = "Y"
    startTimeCode = {}
    endTimeCode = {}
    timeCodesPerSecond = {}
    framesPerSecond = {}
)
def Xform "World" (
    clips = {{
        dictionary default = {{
            string primPath = "/World"
            asset manifestAssetPath = @./{}@
            asset[] assetPaths = [{}]
            double2[] active = [{}]
        }}
    }}
) {{
{}{}}}
)",
                                                                 frames.front(), frames.back(), fps, fps, usd_manifest,
                                                                 paths, active, settings, prims));
}

}  // namespace wavetank::usd

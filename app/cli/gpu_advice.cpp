#include "app/cli/gpu_advice.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <optional>

#include "app/capture/child_process.hpp"
#include "sim/compute/backend.hpp"
#include "sim/core/words.hpp"

namespace wavetank {
namespace {

#ifdef WT_HAS_CUDA
constexpr bool built_with_cuda = true;
#else
constexpr bool built_with_cuda = false;
#endif
constexpr int oldest_toolkit = 12;
constexpr const char* toolkit_remedy = "install NVIDIA's CUDA Toolkit 12 or 13, and build again with ./run";

struct ToolAnswer {
    bool succeeded = false;
    std::string text;

    std::string_view first_line() const { return trimmed(split(trimmed(text), '\n').front()); }
    /// The number that follows `label`.
    std::string version_after(std::string_view label) const {
        const std::size_t found = text.find(label);
        if (found == std::string::npos) return "?";
        const std::size_t start = found + label.size();
        return text.substr(start, text.find_first_not_of("0123456789.", start) - start);
    }
};

/// Nothing if the tool is neither on the PATH nor in `usual_folder`.
std::optional<ToolAnswer> ask(std::vector<std::string> command, const std::string& usual_folder) {
    for (const std::string& tool : {command.front(), usual_folder + '/' + command.front()}) {
        command.front() = tool;
        try {
            ChildProcess process(command);
            const bool succeeded = process.finish();
            return ToolAnswer{succeeded, process.complaints()};
        } catch (const std::system_error&) {
            continue;
        }
    }
    return std::nullopt;
}

bool has_nvidia_display_controller() {
    std::error_code no_bus;
    for (const auto& device : std::filesystem::directory_iterator("/sys/bus/pci/devices", no_bus)) {
        std::string vendor;
        std::string kind;
        std::ifstream(device.path() / "vendor") >> vendor;
        std::ifstream(device.path() / "class") >> kind;
        if (vendor == "0x10de" && kind.starts_with("0x03")) return true;
    }
    return false;
}

std::string advice_without_cuda() {
    const char* home = std::getenv("CUDA_HOME");
    const auto nvcc = ask({"nvcc", "--version"}, std::string(home != nullptr ? home : "/usr/local/cuda") + "/bin");
    if (!nvcc) return fmt::format("there is no nvcc to build for it; {}", toolkit_remedy);
    const std::string version = nvcc->version_after("release ");
    if (parse_number(version).value_or(0) < oldest_toolkit) {
        return fmt::format("nvcc is of CUDA {}, which is too old; {}", version, toolkit_remedy);
    }
    return fmt::format(
        "this program was built without the CUDA {} that is here; ./run builds it again, or says why not", version);
}

std::string advice_with_cuda(const std::string& driver_runs) {
    if (std::getenv("CUDA_VISIBLE_DEVICES") != nullptr) return "CUDA_VISIBLE_DEVICES may be hiding it; unset that";
    if (describe_cuda().find("cannot run this build") != std::string::npos) {
        return "this program holds no code for it; ./run builds for the card that is present";
    }
    return fmt::format("its driver runs CUDA up to {}; update the driver, or build with that toolkit", driver_runs);
}

}  // namespace

std::string gpu_advice() {
    if (cuda_usable()) return {};
    const std::string wsl_folder = "/usr/lib/wsl/lib";
    const auto card = ask({"nvidia-smi", "--query-gpu=name", "--format=csv,noheader"}, wsl_folder);
    if (!card) {
        return has_nvidia_display_controller() ? "There is an NVIDIA card, but not NVIDIA's driver; install that" : "";
    }
    if (!card->succeeded) {
        return fmt::format("nvidia-smi says {}; restart the machine, and if that stays, install the driver again",
                           in_quotes(card->first_line()));
    }
    const std::string driver_runs = ask({"nvidia-smi"}, wsl_folder).value_or(*card).version_after("CUDA Version: ");
    return fmt::format("Your {} is not in use: {}", card->first_line(),
                       built_with_cuda ? advice_with_cuda(driver_runs) : advice_without_cuda());
}

}  // namespace wavetank

#include "app/window/plan.hpp"

#include <exception>

#include "sim/core/error.hpp"

namespace wavetank {

Plan::Plan(Scene scene, Commands commands, Commands* backward) : before_(std::move(scene)) {
    while (!commands.empty()) {
        Commands refused;
        std::exception_ptr first_refusal;
        for (const Command& command : commands) {
            try {
                const Commands inverse = backward != nullptr ? inverse_of(after(), command) : Commands();
                CheckedCommand checked(after(), command);
                steps_.push_back(std::move(checked));
                if (backward != nullptr) backward->insert(backward->begin(), inverse.begin(), inverse.end());
            } catch (const InputError&) {
                if (refused.empty()) first_refusal = std::current_exception();
                refused.push_back(command);
            }
        }
        if (refused.size() == commands.size()) std::rethrow_exception(first_refusal);
        commands = std::move(refused);
    }
}

Commands Plan::commands() const {
    Commands result;
    for (const CheckedCommand& step : steps_) result.push_back(step.command());
    return result;
}

}  // namespace wavetank

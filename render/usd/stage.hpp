// The files of a stage: scene.usda, which says what there is, and usd/, which holds what stays the same.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "render/usd/prims.hpp"

namespace wavetank::usd {

/// Each frame is a file of its own, a value clip, so a run that is stopped or resumed loses and rewrites nothing.
class Stage {
public:
    /// If it `continues`, it keeps the prims of the stage that is in the folder.
    Stage(std::string folder, bool continues);

    /// The name of the prim: `wanted`, made fit for USD, and numbered if another prim has it or if it is `taken`.
    std::string define(const std::string& wanted, const Prim& prim, const std::set<std::string>& taken = {});
    /// Stores bytes under a name that follows from them, and returns the path from the stage.
    std::string store(const char* extension, std::string_view bytes) const;
    /// `settings` are attributes of /World, and `frames` the numbers of those in the folder.
    void write(const std::string& settings, const std::vector<std::int64_t>& frames, double fps) const;

private:
    std::string folder_;
    std::map<std::string, Prim> prims_;
};

}  // namespace wavetank::usd

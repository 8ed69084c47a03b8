#pragma once

#include <gmock/gmock.h>

#include <functional>

#include "sim/core/error.hpp"
#include "sim/system/files.hpp"
#include "sim/system/platform.hpp"
#include "tests/source_folder.hpp"

namespace wavetank {

using testing::AllOf;
using testing::HasSubstr;

/// A path in a folder of the running test's own.
inline std::string scratch(const std::string& name) {
    std::string path =
        private_temporary_folder() + '/' + testing::UnitTest::GetInstance()->current_test_info()->name() + '/' + name;
    prepare_folder(folder_of(path));
    return path;
}

inline std::string scratch(const std::string& name, std::string_view bytes) {
    write_file(scratch(name), bytes);
    return scratch(name);
}

inline std::string golden(const std::string& name) {
    return source_folder() + "/tests/io/golden/" + name;
}

inline std::string refusal(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

/// A tetrahedron from (1, 0, 0) to (3, 2, 2), so that its origin is not its centre.
inline constexpr std::string_view corner_obj =
    "v 1 0 0\nv 3 0 0\nv 1 2 0\nv 1 0 2\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";

}  // namespace wavetank

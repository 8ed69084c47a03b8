#pragma once

#include <string>
#include <vector>

namespace wavetank {

/// A copy of one field on the host, whatever its type.
struct FieldValues {
    std::string name;
    int components = 1;  ///< 3 for a vector
    bool is_whole = false;
    std::vector<double> numbers;  ///< item by item
};

}  // namespace wavetank

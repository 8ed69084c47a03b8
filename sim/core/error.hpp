#pragma once

#include <stdexcept>

namespace wavetank {

/// The user's input is at fault. The message names the place, the cause and the remedy; the program exits with 2.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The simulation left the range of numbers even after smaller steps. The world holds its last good state.
class DivergedError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace wavetank

#include "tests/source_folder.hpp"

namespace wavetank {

std::string source_folder() {
    return WAVETANK_SOURCE_FOLDER;
}

}  // namespace wavetank

// `--export usd`: what a picture shows, as a stage for Blender and others. It needs no OpenGL.
#pragma once

#include <memory>

#include "render/image.hpp"
#include "sim/io/exporter.hpp"

namespace wavetank {

/// For `Exporter::write_usd_with`. The camera frames a picture of `size`.
std::unique_ptr<StageWriter> usd_writer(ImageSize size);

}  // namespace wavetank

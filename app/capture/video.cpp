#include "app/capture/video.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <optional>
#include <utility>

#include "app/capture/child_process.hpp"
#include "sim/core/error.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace fs = std::filesystem;
namespace {

using Words = std::vector<std::string>;

enum class Format { mp4, webm, gif };

Format format_of(const std::string& path) {
    const std::string extension = extension_of(path);
    if (extension == ".mp4") return Format::mp4;
    if (extension == ".webm") return Format::webm;
    if (extension == ".gif") return Format::gif;
    throw InputError(fmt::format("\"{}\": unknown video format; end the name with .mp4, .webm or .gif", path));
}

Words operator+(Words words, const Words& more) {
    words.insert(words.end(), more.begin(), more.end());
    return words;
}

/// So that ffmpeg takes neither a leading dash for an option nor a colon for a protocol.
std::string literal(const std::string& path) {
    return "file:" + path;
}

/// Repeats the last column and row as far as `size` needs.
Image padded(const Image& image, ImageSize size) {
    Image result{size, {}};
    result.rgb.reserve(std::size_t{3} * size.width * size.height);
    for (int y = 0; y < size.height; ++y) {
        const std::uint8_t* row = image.at(0, std::min(y, image.size.height - 1));
        const std::uint8_t* end = row + std::ptrdiff_t{3} * image.size.width;
        result.rgb.insert(result.rgb.end(), row, end);
        if (size.width > image.size.width) result.rgb.insert(result.rgb.end(), end - 3, end);
    }
    return result;
}

}  // namespace

struct VideoWriter::Parts {
    VideoDef def;
    Format format;
    ImageSize encoded;
    std::string path;
    std::string output;  ///< what ffmpeg writes: `path`, or a file beside it if there is one to spare
    std::string note;
    int frames = 0;
    double pace_time = def.start;  ///< the simulated time of the frame `pace_frame`, since which the pace is steady
    int pace_frame = 0;
    bool finished = false;
    std::optional<ChildProcess> encoder;

    Words command() const { return {def.encoder, "-nostdin", "-loglevel", "error", "-y"}; }
    /// A GIF's palette depends on all frames, which wait for it on disk rather than in memory.
    std::string draft(const char* extension) const {
        return fs::path(def.path).parent_path() / fmt::format(".wavetank-{}-{}.{}", getpid(), serial, extension);
    }
    int serial = next_serial();
    static int next_serial() {
        static int count = 0;
        return ++count;
    }

    Words output_options() const {
        // ffmpeg 7.1 takes the tags from the frames, and 5.1 from the options.
        const std::string to_bt709 =
            "scale=out_color_matrix=bt709:flags=accurate_rnd+full_chroma_inp,"
            "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1";
        const Words video{"-vf",   to_bt709,           "-pix_fmt", "yuv420p",    "-colorspace",
                          "bt709", "-color_primaries", "bt709",    "-color_trc", "iec61966-2-1"};
        if (format == Format::mp4) {
            return video + Words{"-c:v",      "libx264",    "-preset", "fast", "-crf",         "17",
                                 "-movflags", "+faststart", "-f",      "mp4",  literal(output)};
        }
        if (format == Format::webm) {
            return video + Words{"-c:v",    "libvpx-vp9", "-crf", "24",   "-b:v",         "0", "-cpu-used", "4",
                                 "-row-mt", "1",          "-f",   "webm", literal(output)};
        }
        return Words{"-c:v", "ffv1", "-f", "nut", literal(draft("nut"))} +
               Words{"-vf", "palettegen", "-c:v", "png", "-f", "image2pipe", literal(draft("png"))};
    }

    std::string beside(const std::string& suffix) const {
        return unused_path(folder_of(replaced()), stem_of(def.path) + suffix, extension_of(def.path));
    }
    /// Through any link, which is to stay one.
    std::string replaced() const { return fs::weakly_canonical(def.path); }

    void start() {
        std::error_code unreadable;
        const bool spares = fs::is_regular_file(path, unreadable) && fs::file_size(path, unreadable) > 0;
        output = spares ? beside("-unfinished") : path;
        const Words input{"-f",          "rawvideo",
                          "-pix_fmt",    "rgb24",
                          "-video_size", fmt::format("{}x{}", encoded.width, encoded.height),
                          "-framerate",  fmt::format("{}", def.fps),
                          "-i",          "pipe:0"};
        try {
            encoder.emplace(command() + input + output_options());
        } catch (const std::system_error& error) {
            const fs::path video = def.path;
            path = unused_path(video.parent_path(), video.stem().string() + "-frames", "");
            check_writable(frame_path());
            const bool missing = error.code() == std::errc::no_such_file_or_directory;
            note =
                fmt::format("{} {}, so the frames are numbered PNGs in \"{}\"; install ffmpeg to get a video",
                            def.encoder, missing ? "was not found" : "did not start: " + error.code().message(), path);
        }
    }

    std::string frame_path() const { return fs::path(path) / fmt::format("frame_{:05}.png", frames); }

    void remove_drafts() const {
        std::error_code ignored;
        for (const char* extension : {"nut", "png"}) fs::remove(draft(extension), ignored);
    }

    void remove_output() const {
        std::error_code ignored;
        if (fs::is_regular_file(fs::symlink_status(output, ignored))) fs::remove(output, ignored);
    }

    void put_in_place() {
        if (output == path) return;
        const std::string target = replaced();
        std::error_code error;
        if (def.set_aside) {
            const std::string earlier = beside("-earlier");
            fs::rename(target, earlier, error);
            note +=
                fmt::format("{}the video up to {:g} s is kept as \"{}\"", note.empty() ? "" : "; ", def.start, earlier);
        }
        if (!error) fs::rename(output, target, error);
        if (!error) return;
        throw CaptureError(
            fmt::format("cannot replace \"{}\": {}; the video is \"{}\"", path, error.message(), output));
    }

    /// ffmpeg can exit with 0 although the end of the file did not fit on the disk.
    void expect_success(ChildProcess& process, bool took_all) const {
        const bool succeeded = process.finish();
        const std::string& said = process.complaints();
        const auto says = [&](const char* words) { return said.find(words) != std::string::npos; };
        if (succeeded && took_all && !says("Error writing") && !says("Error closing") && !says("No space left")) return;
        remove_drafts();
        if (output != path) remove_output();
        std::string cause = fmt::format("{} stopped ({})", def.encoder, process.ending());
        if (!said.empty()) cause += ": " + said.substr(0, std::min<std::size_t>(said.find('\n'), 300));
        if (says("No space left") || says("quota")) cause = "the disk is full; free some space or choose another path";
        throw CaptureError(fmt::format("cannot write \"{}\" after {} frames: {}", path, frames, cause));
    }

    void convert_to_gif() const {
        const Words options{"-i",     literal(draft("nut")),
                            "-f",     "png_pipe",
                            "-i",     literal(draft("png")),
                            "-lavfi", "paletteuse=dither=bayer:bayer_scale=4:diff_mode=rectangle",
                            "-f",     "gif"};
        ChildProcess converter(command() + options + Words{literal(output)});
        expect_success(converter, true);
        remove_drafts();
    }
};

VideoWriter::VideoWriter(const VideoDef& def)
    : parts_(new Parts{.def = def, .format = format_of(def.path), .encoded = def.size, .path = def.path}) {
    check_image_size(def.size);
    if (!(def.fps >= 0.01 && def.fps <= 1000)) {
        throw InputError(fmt::format("a video cannot have {} frames a second; choose from 0.01 to 1000", def.fps));
    }
    if (!(def.slow_motion > 0)) throw InputError("slow motion must be above 0; 1 is real time");
    if (parts_->format == Format::gif && def.fps > 50) {
        throw InputError(
            fmt::format("a GIF plays at most 50 frames a second, not {}; lower the rate or use .mp4", def.fps));
    }
    check_writable(def.path);
    if (parts_->format == Format::mp4) {
        parts_->encoded = {def.size.width + def.size.width % 2, def.size.height + def.size.height % 2};
    }
    if (parts_->encoded != def.size) {
        parts_->note =
            fmt::format("H.264 needs even sides, so the video is {}x{}", parts_->encoded.width, parts_->encoded.height);
    }
    if (!def.overwrite) {
        // Creating the file claims the name, even against another copy of the program.
        const int file = open(def.path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file < 0) {
            throw InputError(fmt::format("cannot write \"{}\": {}; choose another name", def.path, strerror(errno)));
        }
        close(file);
    }
    parts_->start();
    std::error_code ignored;
    if (!def.overwrite && !parts_->encoder) fs::remove(def.path, ignored);
}

VideoWriter::~VideoWriter() {
    try {
        finish();
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): whoever cares calls finish
    }
}

double VideoWriter::next_time() const {
    return parts_->pace_time + (parts_->frames - parts_->pace_frame) / (parts_->def.fps * parts_->def.slow_motion);
}

void VideoWriter::set_slow_motion(double factor, double since) {
    Parts& video = *parts_;
    if (factor == video.def.slow_motion) return;
    video.pace_time = since + (next_time() - since) * video.def.slow_motion / factor;
    video.pace_frame = video.frames;
    video.def.slow_motion = factor;
}

void VideoWriter::add(const Image& image) {
    Parts& video = *parts_;
    if (video.finished) throw CaptureError(fmt::format("\"{}\" is closed and takes no more frames", video.path));
    if (image.size != video.def.size) {
        throw CaptureError(fmt::format("\"{}\" is {}x{} and cannot take a frame of {}x{}", video.path,
                                       video.def.size.width, video.def.size.height, image.size.width,
                                       image.size.height));
    }
    if (!video.encoder) {
        write_png(video.frame_path(), image);
    } else if (!(video.encoded == image.size ? video.encoder->feed(image.rgb)
                                             : video.encoder->feed(padded(image, video.encoded).rgb))) {
        video.finished = true;
        video.expect_success(*video.encoder, false);
    }
    ++video.frames;
}

void VideoWriter::finish() {
    Parts& video = *parts_;
    if (std::exchange(video.finished, true) || !video.encoder) return;
    if (video.frames == 0) {
        video.encoder->finish();
        video.remove_drafts();
        video.remove_output();
        throw CaptureError(fmt::format("\"{}\" was not written, because it has no frames", video.path));
    }
    video.expect_success(*video.encoder, true);
    if (video.format == Format::gif) video.convert_to_gif();
    video.put_in_place();
}

int VideoWriter::frames() const {
    return parts_->frames;
}

const std::string& VideoWriter::path() const {
    return parts_->path;
}

const std::string& VideoWriter::note() const {
    return parts_->note;
}

}  // namespace wavetank

#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "app/capture/child_process.hpp"
#include "app/capture/video.hpp"
#include "sim/compute/random.hpp"
#include "sim/core/error.hpp"
#include "sim/system/files.hpp"

namespace wavetank {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

/// Red above and blue below.
Image flag(ImageSize size) {
    Image image{size, {}};
    for (int i = 0; i < size.width * size.height; ++i) {
        const bool above = i / size.width < size.height / 2;
        image.rgb.insert(image.rgb.end(), {std::uint8_t(above ? 200 : 20), 60, std::uint8_t(above ? 20 : 200)});
    }
    return image;
}

Image noise(ImageSize size, std::uint32_t seed) {
    Image image{size, std::vector<std::uint8_t>(std::size_t{3} * size.width * size.height)};
    for (std::uint32_t i = 0; i < image.rgb.size(); ++i) image.rgb[i] = scramble(i + 1000003 * seed);
    return image;
}

std::string output_of(const std::vector<std::string>& arguments) {
    ChildProcess process(arguments);
    process.finish();
    return process.complaints();
}

/// Width, height, rate and number of frames.
std::string probe(const std::string& path) {
    return output_of({"ffprobe", "-v", "error", "-count_frames", "-show_entries",
                      "stream=codec_name,pix_fmt,width,height,r_frame_rate,nb_read_frames", "-of", "csv=p=0",
                      "file:" + path});
}

class Capture : public ::testing::Test {
protected:
    void SetUp() override {
        std::string name = fs::temp_directory_path() / "wavetank-capture-XXXXXX";
        folder_ = mkdtemp(name.data());
        fs::current_path(folder_);
    }
    void TearDown() override {
        fs::current_path(start_);
        fs::remove_all(folder_);
    }
    /// A stand-in for ffmpeg.
    static std::string script(const std::string& text) {
        write_file("encoder", "#!/bin/sh\n" + text + "\n");
        fs::permissions("encoder", fs::perms::owner_all);
        return "./encoder";
    }
    static void record(const VideoDef& def, int frames) {
        VideoWriter video(def);
        for (int frame = 0; frame < frames; ++frame) video.add(flag(def.size));
        video.finish();
    }

private:
    fs::path start_ = fs::current_path();
    fs::path folder_;
};

class Video : public Capture {
    void SetUp() override {
        Capture::SetUp();
        try {
            output_of({"ffprobe", "-version"});
        } catch (const std::system_error&) {
            GTEST_SKIP() << "ffmpeg is not installed";
        }
    }
};

TEST_F(Video, HasItsFramesRateAndSizeInEachFormatWhateverItsName) {
    record({.path = "-a \"b\": it's $x %d.MP4", .size = {65, 33}, .fps = 24}, 7);
    record({.path = "pipe:1 | é.webm", .size = {65, 33}, .fps = 60}, 7);
    record({.path = "new folder/-y.gif", .size = {65, 33}, .fps = 25}, 7);
    EXPECT_EQ(probe("-a \"b\": it's $x %d.MP4"), "h264,66,34,yuv420p,24/1,7\n");
    EXPECT_EQ(probe("pipe:1 | é.webm"), "vp9,65,33,yuv420p,60/1,7\n");
    EXPECT_EQ(probe("new folder/-y.gif"), "gif,65,33,bgra,25/1,7\n");
    EXPECT_EQ(std::distance(fs::directory_iterator("new folder"), {}), 1) << "drafts are left";
}

TEST_F(Video, KeepsColoursAndWhichWayIsUp) {
    record({.path = "flag.mp4", .size = {32, 32}}, 1);
    write_png("flag.png", flag({32, 32}));
    for (const char* name : {"flag.mp4", "flag.png"}) {
        const std::string rgb =
            output_of({"ffmpeg", "-v", "error", "-i", name, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"});
        ASSERT_EQ(rgb.size(), 32U * 32 * 3);
        EXPECT_NEAR(static_cast<std::uint8_t>(rgb[0]), 200, 4);
        EXPECT_NEAR(static_cast<std::uint8_t>(rgb[1]), 60, 4);
        EXPECT_NEAR(static_cast<std::uint8_t>(rgb.back()), 200, 4);
    }
}

TEST_F(Video, IsPlayableAfterCtrlC) {
    std::array<int, 2> ended{};
    ASSERT_EQ(pipe(ended.data()), 0);
    const pid_t recorder = fork();
    if (recorder == 0) {
        // As a terminal does, the signal goes to the recorder's whole group, and nothing handles it.
        if (setpgid(0, 0) != 0) _exit(1);
        std::signal(SIGINT, SIG_DFL);
        VideoWriter video({.path = "cut.mp4", .size = {32, 32}});
        for (int frame = 0; frame < 5; ++frame) video.add(flag({32, 32}));
        kill(-getpid(), SIGINT);
        _exit(1);
    }
    close(ended[1]);
    int status = 0;
    waitpid(recorder, &status, 0);
    EXPECT_TRUE(WIFSIGNALED(status));
    char nothing = 0;
    EXPECT_EQ(read(ended[0], &nothing, 1), 0);  // ffmpeg holds the other end until it is done
    close(ended[0]);
    EXPECT_EQ(probe("cut.mp4"), "h264,32,32,yuv420p,30/1,5\n");
}

TEST_F(Video, ThatDoesNotFitOnTheDiskIsAnError) {
    const std::string cramped = script("trap '' XFSZ; ulimit -f 8; exec ffmpeg \"$@\"");
    for (const char* name : {"full.mp4", "full.webm", "full.gif"}) {
        const auto record_noise = [&] {
            VideoWriter video({.path = name, .size = {96, 96}, .encoder = cramped});
            for (int frame = 0; frame < 4; ++frame) video.add(noise({96, 96}, frame));
            video.finish();
        };
        EXPECT_THAT(record_noise, ThrowsMessage<CaptureError>(HasSubstr(name)));
    }
}

TEST_F(Capture, ReportsAnEncoderThatDiesOrFindsTheDiskFull) {
    VideoDef def{.path = "a.mp4", .size = {640, 360}, .encoder = script("kill -9 $$")};
    EXPECT_THAT([&] { record(def, 5); }, ThrowsMessage<CaptureError>(HasSubstr("signal 9")));
    def.encoder = script("cat > copy; echo 'Error writing trailer: No space left on device' >&2");
    EXPECT_THAT([&] { record(def, 1); }, ThrowsMessage<CaptureError>(HasSubstr("disk is full")));
}

TEST_F(Capture, WritesNumberedPicturesWithoutFfmpeg) {
    VideoWriter video(
        {.path = "a.mp4", .size = {33, 17}, .fps = 20, .slow_motion = 5, .start = 1, .encoder = "./absent"});
    for (int frame = 0; frame < 3; ++frame) video.add(flag({33, 17}));
    video.finish();
    EXPECT_DOUBLE_EQ(video.next_time(), 1.03);
    EXPECT_THAT(video.note(), HasSubstr("install ffmpeg"));
    EXPECT_THAT(read_file(video.path() + "/frame_00002.png"), ::testing::StartsWith("\x89PNG"));
    EXPECT_FALSE(fs::exists("a.mp4"));
}

TEST_F(Capture, OverwritesNothingUnlessAsked) {
    const std::string first = unused_path(".", "../Dam: break?", "mp4");
    EXPECT_EQ(first, "./Dam-break.mp4");
    write_file(first, "precious");
    EXPECT_EQ(unused_path(".", "../Dam: break?", ".mp4"), "./Dam-break-2.mp4");
    EXPECT_THROW(VideoWriter({.path = first, .overwrite = false}), InputError);
    EXPECT_EQ(read_file(first), "precious");
}

TEST_F(Capture, RefusesWhatItCannotWrite) {
    EXPECT_EQ(parse_image_size("3840X2160"), (ImageSize{3840, 2160}));
    for (const char* size :
         {"", "1280", "1280x", "x720", "12.5x9", "0x0", "-64x64", "9000x100", "64x64 ", "99999999999x1"}) {
        EXPECT_THROW(parse_image_size(size), InputError) << size;
    }
    write_file("file", "");
    EXPECT_THROW(check_png_path("a.jpg"), InputError);
    EXPECT_THROW(check_png_path("file/a.png"), InputError);
    EXPECT_THROW(write_png("file/a.png", flag({16, 16})), CaptureError);
    EXPECT_THROW(VideoWriter({.path = "a.avi"}), InputError);
    EXPECT_THROW(VideoWriter({.path = "a.mp4", .fps = 0}), InputError);
}

}  // namespace
}  // namespace wavetank

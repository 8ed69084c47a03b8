#include "app/capture/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <utility>

namespace wavetank {
namespace {

/// A program that takes no input for this long has hung.
constexpr int patience_ms = 120000;
constexpr std::size_t max_complaints = 16384;

void close_once(int& descriptor) {
    if (descriptor >= 0) close(std::exchange(descriptor, -1));
}

int spawn(pid_t& id, const std::vector<std::string>& arguments, int input, int errors) {
    std::vector<char*> words;
    words.reserve(arguments.size() + 1);
    for (const std::string& argument : arguments) words.push_back(const_cast<char*>(argument.c_str()));
    words.push_back(nullptr);

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&files, errors, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    posix_spawnattr_setpgroup(&attributes, 0);
    const int error = posix_spawnp(&id, words[0], &files, &attributes, words.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

}  // namespace

ChildProcess::ChildProcess(const std::vector<std::string>& arguments) {
    // Unlike a pipe, a socket can be written without the risk of SIGPIPE.
    std::array<int, 2> input{-1, -1};
    std::array<int, 2> errors{-1, -1};
    const bool opened =
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, input.data()) == 0 && pipe2(errors.data(), O_CLOEXEC) == 0;
    const int error = opened ? spawn(id_, arguments, input[0], errors[1]) : errno;
    close_once(input[0]);
    close_once(errors[1]);
    if (error != 0) {
        close_once(input[1]);
        close_once(errors[0]);
        throw std::system_error(error, std::generic_category());
    }
    input_ = input[1];
    errors_ = errors[0];
}

ChildProcess::~ChildProcess() {
    finish();
}

void ChildProcess::read_complaints() {
    std::array<char, 4096> text{};
    const ssize_t count = read(errors_, text.data(), text.size());
    if (count > 0 && complaints_.size() < max_complaints) complaints_.append(text.data(), count);
    if (count == 0 || (count < 0 && errno != EINTR)) close_once(errors_);
}

bool ChildProcess::feed(std::span<const std::uint8_t> bytes) {
    while (!bytes.empty() && input_ >= 0) {
        std::array<pollfd, 2> watched{{{input_, POLLOUT, 0}, {errors_, POLLIN, 0}}};
        const int ready = poll(watched.data(), watched.size(), patience_ms);
        if (ready < 0 && errno == EINTR) continue;
        if (ready <= 0) {
            kill(id_, SIGKILL);
            return false;
        }
        if (watched[1].revents != 0) read_complaints();
        if (watched[0].revents == 0) continue;
        const ssize_t sent = send(input_, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
        if (sent < 0 && errno != EINTR && errno != EAGAIN) return false;
        if (sent > 0) bytes = bytes.subspan(sent);
    }
    return bytes.empty();
}

bool ChildProcess::finish() {
    close_once(input_);
    while (errors_ >= 0) read_complaints();
    while (id_ > 0 && waitpid(id_, &status_, 0) < 0 && errno == EINTR) {
    }
    id_ = -1;
    return WIFEXITED(status_) && WEXITSTATUS(status_) == 0;
}

std::string ChildProcess::ending() const {
    return WIFSIGNALED(status_) ? "killed by signal " + std::to_string(WTERMSIG(status_))
                                : "exit status " + std::to_string(WEXITSTATUS(status_));
}

}  // namespace wavetank

// A program that is fed through its standard input.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace wavetank {

/// It starts without a shell and in a process group of its own, so that Ctrl-C in the terminal does not reach it.
class ChildProcess {
public:
    /// Throws std::system_error if the program cannot be started.
    explicit ChildProcess(const std::vector<std::string>& arguments);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;
    ~ChildProcess();

    /// False if the program has stopped reading. Never raises SIGPIPE.
    bool feed(std::span<const std::uint8_t> bytes);
    /// Ends the input and waits. True if the program exits with 0.
    bool finish();
    /// What it wrote to its standard error.
    const std::string& complaints() const { return complaints_; }
    /// After `finish`, such as "exit status 1".
    std::string ending() const;

private:
    void read_complaints();

    int id_ = -1;
    int input_ = -1;
    int errors_ = -1;
    int status_ = 0;
    std::string complaints_;
};

}  // namespace wavetank

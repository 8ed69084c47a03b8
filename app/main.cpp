#include "app/cli/command_line.hpp"

int main(int argc, char** argv) {
    return wavetank::run_program(argc, argv);
}

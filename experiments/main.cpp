#include "experiments/cli/program.hpp"

int main(int argc, char** argv) { return racer::runProgram(argc, argv); }

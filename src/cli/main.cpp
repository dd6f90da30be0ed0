#include <csignal>
#include <iostream>
#include <new>
#include <string>
#include <vector>

#include "bms/core/warnings.hpp"
#include "cli/commands.hpp"
#include "cli/messages.hpp"

int main(int argc, char** argv) {
  using namespace bms::cli;
  // A limit on the size of files then makes a write fail, as a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
  bms::set_warning_handler(warn);
  try {
    const int status = dispatch(all_commands(), std::vector<std::string>(argv + 1, argv + argc));
    if (std::cout.flush()) return status;
    print_error("cannot write to standard output");
  } catch (const UsageError& error) {
    print_error(error.what());
    return 2;
  } catch (const std::bad_alloc&) {
    print_error("out of memory");
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return 1;
}

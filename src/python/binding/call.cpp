#include "call.hpp"

#include <chrono>
#include <exception>
#include <sstream>
#include <thread>

#include "bms/core/interruption.hpp"
#include "bms/core/warnings.hpp"

namespace bms::python {
namespace {

/// The warnings of the call that this thread is in.
thread_local std::vector<std::string>* pending_warnings = nullptr;

/// What this thread last gave up with the GIL.
thread_local PyThreadState* thread_state = nullptr;

/// While the interpreter ends, it unwinds a daemon thread that asks for the GIL. That would abort
/// the process from within the library, so such a thread sleeps until the end instead.
void take_gil() {
  try {
    PyEval_RestoreThread(thread_state);
  } catch (...) {
    for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

std::exception_ptr failure_of(const std::function<void()>& work) {
  try {
    work();
  } catch (...) {
    return std::current_exception();
  }
  return nullptr;
}

/// Lets Python run its signal handlers now and then. Taking the GIL may mean waiting for it.
class SignalPoll {
 public:
  void operator()() {
    if (Clock::now() < due_) return;
    with_gil([] {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
    });
    due_ = Clock::now() + interval;
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds interval{100};
  Clock::time_point due_ = Clock::now() + interval;
};

const char* python_class_of(const Error& error) {
  if (dynamic_cast<const InvalidArgument*>(&error) != nullptr) return "InvalidArgument";
  if (dynamic_cast<const InsufficientData*>(&error) != nullptr) return "InsufficientData";
  if (dynamic_cast<const LimitExceeded*>(&error) != nullptr) return "LimitExceeded";
  if (dynamic_cast<const NoConvergence*>(&error) != nullptr) return "NoConvergence";
  if (dynamic_cast<const FileError*>(&error) != nullptr) return "FileError";
  return "Error";
}

}  // namespace

void without_gil(const std::function<void()>& work) {
  std::vector<std::string> warnings;
  std::exception_ptr failure;
  {
    const InterruptionCheck check{SignalPoll()};
    std::vector<std::string>* const outer = std::exchange(pending_warnings, &warnings);
    thread_state = PyEval_SaveThread();
    failure = failure_of(work);
    take_gil();
    pending_warnings = outer;
  }
  for (const std::string& warning : warnings) {
    nb::module_::import_("pybms._errors").attr("warn")(dump(warning));
  }
  if (failure) std::rethrow_exception(failure);
}

void with_gil(const std::function<void()>& work) {
  take_gil();
  const std::exception_ptr failure = failure_of(work);
  thread_state = PyEval_SaveThread();
  if (failure) std::rethrow_exception(failure);
}

void forward_warnings_and_errors() {
  set_warning_handler([](const std::string& message) {
    if (pending_warnings == nullptr) return print_warning(message);
    pending_warnings->push_back(message);
  });
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*payload*/) {
    try {
      std::rethrow_exception(thrown);
    } catch (const Error& error) {
      PyErr_SetObject(exported(python_class_of(error)).ptr(),
                      dump<std::string>(error.what()).ptr());
    }
  });
}

void Functions::add_erased(const std::string& signature, std::size_t arity, Erased function,
                           Caller caller) {
  std::string words = signature;
  std::erase(words, ',');
  words[words.find('(')] = words.back() = ' ';
  std::istringstream stream(words);
  std::string name;
  stream >> name;
  Names names;
  for (std::string word; stream >> word;) names.push_back(word);
  if (names.size() != arity) detail::fail<Error>(signature, " must name ", arity, " parameters");
  module_.def(name.c_str(), [=](const nb::args& arguments) {
    if (arguments.size() != arity) throw nb::type_error(("the call is " + signature).c_str());
    return caller(function, arguments, names);
  });
}

}  // namespace bms::python

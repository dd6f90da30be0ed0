// A call from Python: the arguments are converted, the work runs without the GIL, and its result,
// its warnings and its errors become Python's.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "convert.hpp"

namespace bms::python {

/// Runs work that touches no Python object. A signal, such as Ctrl-C, stops it.
void without_gil(const std::function<void()>& work);

/// Runs Python from within such work, on the thread that began it.
void with_gil(const std::function<void()>& work);

/// Hands the library's warnings and errors to Python from now on.
void forward_warnings_and_errors();

using Names = std::vector<std::string>;

class Functions {
 public:
  explicit Functions(nb::module_ module) : module_(std::move(module)) {}

  /// Adds a function, or a lambda without captures. `signature` is "name(first, second)".
  template <class Function>
  void add(const char* signature, Function function) {
    add_pointer(signature, +function);
  }

  template <class T>
  void add_opaque(const char* name) {
    const nb::class_<T> added(module_, name);
  }

 private:
  using Erased = void (*)();
  using Caller = nb::object (*)(Erased, const nb::args&, const Names&);

  template <class Result, class... Parameters>
  void add_pointer(const char* signature, Result (*function)(Parameters...)) {
    const Caller caller = [](Erased erased, const nb::args& arguments, const Names& names) {
      return call(reinterpret_cast<Result (*)(Parameters...)>(erased), arguments, names,
                  std::index_sequence_for<Parameters...>());
    };
    add_erased(signature, sizeof...(Parameters), reinterpret_cast<Erased>(function), caller);
  }

  void add_erased(const std::string& signature, std::size_t arity, Erased function, Caller caller);

  template <class Result, class... Parameters, std::size_t... Is>
  static nb::object call(Result (*function)(Parameters...),
                         [[maybe_unused]] const nb::args& arguments,
                         [[maybe_unused]] const Names& names, std::index_sequence<Is...> /*all*/) {
    std::tuple<std::decay_t<Parameters>...> values{
        load<std::decay_t<Parameters>>(arguments[Is], names[Is])...};
    if constexpr (std::is_void_v<Result>) {
      without_gil([&] { function(std::move(std::get<Is>(values))...); });
      return nb::none();
    } else {
      std::optional<Result> result;
      without_gil([&] { result.emplace(function(std::move(std::get<Is>(values))...)); });
      return dump(std::move(*result));
    }
  }

  nb::module_ module_;
};

// One for each file.
void add_group(Functions& functions);
void add_fields(Functions& functions);
void add_transform(Functions& functions);
void add_charges(Functions& functions);
void add_frames(Functions& functions);
void add_rotating(Functions& functions);
void add_extraction(Functions& functions);
void add_files(Functions& functions);

}  // namespace bms::python

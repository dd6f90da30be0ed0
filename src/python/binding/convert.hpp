// How values cross between Python and C++. All of it needs the GIL.
//
// The Python classes own their numbers, as NumPy arrays, and `pybms._inputs` decides what may stand
// for each. So this side keeps no state, and every Python object pickles as it is.
#pragma once

#include <nanobind/nanobind.h>

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

#include "bms/core/error.hpp"

namespace bms::python {

namespace nb = nanobind;

/// A specialisation has `static T load(nb::handle, Name)`, `static nb::object dump(T)`, or both.
template <class T>
struct Convert;

/// What an error calls the argument.
using Name = const std::string&;

template <class T>
T load(nb::handle value, Name name) {
  return Convert<T>::load(value, name);
}

template <class T>
nb::object dump(T value) {
  return Convert<T>::dump(std::move(value));
}

template <class T>
T load_attribute(nb::handle object, const char* name) {
  return load<T>(nb::getattr(object, name), name);
}

/// A public name of the package.
nb::object exported(const char* name);

/// Calls one of the functions of `pybms._inputs`, which take the value and its name first.
template <class... Arguments>
nb::object checked(const char* function, nb::handle value, Name name, Arguments... arguments) {
  return nb::module_::import_("pybms._inputs").attr(function)(value, name.c_str(), arguments...);
}

template <>
struct Convert<bool> {
  static bool load(nb::handle value, Name name) {
    return nb::cast<bool>(checked("flag", value, name));
  }
  static nb::object dump(bool value) { return nb::bool_(value); }
};

template <std::integral Integer>
struct Convert<Integer> {
  static Integer load(nb::handle value, Name name) {
    return nb::cast<Integer>(checked("integer", value, name));
  }
  static nb::object dump(Integer value) { return nb::int_(value); }
};

/// Bytes that are not UTF-8, as a file may hold, go there and back unchanged.
template <>
struct Convert<std::string> {
  static std::string load(nb::handle value, Name name);
  static nb::object dump(const std::string& value);
};

template <>
struct Convert<std::filesystem::path> {
  static std::filesystem::path load(nb::handle value, Name name);
};

template <class T>
struct Convert<std::optional<T>> {
  static std::optional<T> load(nb::handle value, Name name) {
    if (value.is_none()) return std::nullopt;
    return python::load<T>(value, name);
  }
  static nb::object dump(std::optional<T> value) {
    return value ? python::dump(std::move(*value)) : nb::none();
  }
};

template <class T>
struct Convert<std::vector<T>> {
  static std::vector<T> load(nb::handle value, Name name) {
    std::vector<T> items;
    for (const nb::handle item : checked("items", value, name)) {
      items.push_back(python::load<T>(item, "each of " + name));
    }
    return items;
  }
  static nb::object dump(std::vector<T> items) {
    nb::list list;
    for (T& item : items) list.append(python::dump(std::move(item)));
    return list;
  }
};

template <class T, std::size_t Size>
struct Convert<std::array<T, Size>> {
  static std::array<T, Size> load(nb::handle value, Name name) {
    const nb::object items = checked("items", value, name, Size);
    std::array<T, Size> result{};
    for (std::size_t i = 0; i < Size; ++i) result[i] = python::load<T>(items[i], name);
    return result;
  }
  static nb::object dump(const std::array<T, Size>& items) {
    nb::list list;
    for (const T& item : items) list.append(python::dump(item));
    return nb::tuple(list);
  }
};

template <class... Ts>
struct Convert<std::tuple<Ts...>> {
  static nb::object dump(std::tuple<Ts...> items) {
    return std::apply([](Ts&... each) { return nb::make_tuple(python::dump(std::move(each))...); },
                      items);
  }
};

template <class... Ts>
struct Convert<std::variant<Ts...>> {
  static nb::object dump(std::variant<Ts...> value) {
    return std::visit([](auto& held) { return python::dump(std::move(held)); }, value);
  }
};

/// A struct of two numbers, as a tuple.
template <class Pair, class Number = double>
struct ConvertPair {
  static Pair load(nb::handle value, Name name) {
    const auto [first, second] = python::load<std::array<Number, 2>>(value, name);
    return {first, second};
  }
  static nb::object dump(const Pair& pair) {
    const auto& [first, second] = pair;
    return python::dump(std::array{first, second});
  }
};

/// An enumerator, as its name. `Convert<Enum>::names` lists them in order, between spaces.
template <class Enum>
struct ConvertEnum {
  static Enum load(nb::handle value, Name name) {
    return static_cast<Enum>(nb::cast<int>(checked("choice", value, name, Convert<Enum>::names)));
  }
};

/// A class that Python holds as it is, and cannot look into.
template <class T>
struct ConvertOpaque {
  static T load(nb::handle value, Name /*name*/) { return nb::cast<const T&>(value); }
  static nb::object dump(T value) { return nb::cast(std::move(value)); }
};

}  // namespace bms::python

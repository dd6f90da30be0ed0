// Scratch folders, sample waveforms and messages, for tests of files.
#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

#include "bms/io.hpp"
#include "support/random_modes.hpp"

namespace bms::testing {

namespace fs = std::filesystem;

/// An empty folder that goes when this does.
class Folder {
 public:
  Folder() {
    std::string pattern = (fs::temp_directory_path() / "bms-test-XXXXXX").string();
    REQUIRE(mkdtemp(pattern.data()) != nullptr);
    path_ = pattern;
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() { fs::remove_all(path_); }

  const fs::path& path() const { return path_; }
  fs::path operator/(const std::string& name) const { return path_ / name; }
  auto entries() const { return std::distance(fs::directory_iterator(path_), {}); }

 private:
  fs::path path_;
};

inline fs::path put_bytes(const fs::path& path, const std::string& bytes) {
  fs::create_directories(path.parent_path());
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

inline std::string bytes_of(const fs::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

/// Collects warnings: `{.warn = log.handler()}`.
struct WarningLog {
  std::string text;
  WarningHandler handler() {
    return [this](const std::string& message) { text += message + '\n'; };
  }
};

/// Equal to any text that holds these words.
struct Mentions {
  explicit Mentions(std::string_view text) : words(text) {}
  std::string_view words;

  friend bool operator==(const std::string& text, const Mentions& part) {
    return text.find(part.words) != std::string::npos;
  }
  friend std::ostream& operator<<(std::ostream& stream, const Mentions& part) {
    return stream << "..." << part.words << "...";
  }
};

/// Checks that the expression throws `Exception` with these words in its message.
#define CHECK_REFUSED(Exception, words, ...) \
  CHECK_THROWS_WITH_AS((void)(__VA_ARGS__), doctest::Contains(words), Exception)

/// A smooth signal that differs for each mode.
inline Complex sample_mode(double time, int ell, int m) {
  return std::polar(1.0 / (1 + ell) + 0.01 * m, 0.3 * ell - 0.1 * (m + 0.5) * time);
}

inline std::vector<double> uneven_times(int count) {
  std::vector<double> times(detail::to_size(count));
  for (int i = 0; i < count; ++i) times[detail::to_size(i)] = -3 + 0.5 * i + 0.1 * std::sin(i);
  return times;
}

template <Field F>
Waveform<F> sample_waveform(int count = 40, int ell_max = 3,
                            Convention convention = Convention::sxs) {
  Waveform<F> waveform(uneven_times(count), ell_max, convention);
  for (std::size_t i = 0; i < waveform.size(); ++i) {
    for (int ell = waveform.ell_min(); ell <= ell_max; ++ell) {
      for (int m = -ell; m <= ell; ++m)
        waveform(i, ell, m) = sample_mode(waveform.times()[i], ell, m);
    }
  }
  return waveform;
}

/// The largest difference between the modes of a and `factor` times those of b.
inline double mode_difference(const AnyWaveformView& a, const AnyWaveformView& b,
                              double factor = 1) {
  REQUIRE(a.data().size() == b.data().size());
  std::vector<Complex> expected(b.data().begin(), b.data().end());
  for (Complex& mode : expected) mode *= factor;
  return largest_gap(a.data(), expected);
}

/// The largest difference from `sample_mode`.
inline double sample_error(const AnyWaveform& waveform) {
  std::vector<Complex> expected;
  for (const double time : waveform.times()) {
    for (int ell = waveform.ell_min(); ell <= waveform.ell_max(); ++ell) {
      for (int m = -ell; m <= ell; ++m) expected.push_back(sample_mode(time, ell, m));
    }
  }
  return largest_gap(waveform.data(), expected);
}

}  // namespace bms::testing

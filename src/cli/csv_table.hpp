// A table of numbers, written as CSV.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "bms/core/error.hpp"
#include "bms/waveform/sampled_modes.hpp"

namespace bms::cli {

/// Named columns of equal length.
class CsvTable {
 public:
  void add(std::string name, std::vector<double> values) {
    names_.push_back(std::move(name));
    columns_.push_back(std::move(values));
  }

  /// The last three components of each vector, as name_x, name_y and name_z.
  template <class Vector>
  void add_vectors(const std::string& name, const std::vector<Vector>& vectors) {
    for (int axis = 0; axis < 3; ++axis) {
      std::vector<double> values;
      values.reserve(vectors.size());
      for (const Vector& vector : vectors) values.push_back(vector.template tail<3>()[axis]);
      add(name + '_' + "xyz"[axis], std::move(values));
    }
  }

  void add_modes(const std::string& name, const detail::SampledModes& series) {
    for (int ell = series.ell_min(); ell <= series.ell_max(); ++ell) {
      for (int m = -ell; m <= ell; ++m) {
        std::vector<double> real(series.size());
        std::vector<double> imaginary(series.size());
        for (std::size_t i = 0; i < series.size(); ++i) {
          real[i] = series(i, ell, m).real();
          imaginary[i] = series(i, ell, m).imag();
        }
        add(detail::text(name, "_l", ell, "_m", m, "_re"), std::move(real));
        add(detail::text(name, "_l", ell, "_m", m, "_im"), std::move(imaginary));
      }
    }
  }

  /// Hands over the text in pieces. Each number has the fewest digits that give it back exactly.
  void write(const auto& sink) const {
    std::string text;
    for (const std::string& name : names_) text += name + ',';
    text.back() = '\n';
    for (std::size_t row = 0; row < columns_.front().size(); ++row) {
      for (const std::vector<double>& column : columns_) {
        text += detail::exact_text(column[row]);
        text += ',';
      }
      text.back() = '\n';
      if (text.size() < 1 << 20) continue;
      sink(text);
      text.clear();
    }
    sink(text);
  }

 private:
  std::vector<std::string> names_;
  std::vector<std::vector<double>> columns_;
};

}  // namespace bms::cli

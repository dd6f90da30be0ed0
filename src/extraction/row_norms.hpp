// The norm over the sphere of a field whose spin weight is known only at run time.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "bms/waveform/view.hpp"

namespace bms::detail {

inline std::vector<double> row_norms(const AnyWaveformView& data) {
  const Index rows = std::ssize(data.times());
  const Eigen::Map<const Eigen::MatrixXcd> modes(data.data().data(), std::ssize(data.data()) / rows,
                                                 rows);
  std::vector<double> norms(to_size(rows));
  for (Index i = 0; i < rows; ++i) norms[to_size(i)] = modes.col(i).norm();
  return norms;
}

}  // namespace bms::detail

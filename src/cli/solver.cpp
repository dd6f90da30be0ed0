#include "cli/solver.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string>

#include "bms/group/frame_parameters.hpp"

namespace bms::cli {
namespace {

/// Such as "time + 0.05 turn_z".
std::string direction_name(const BmsGenerator& generator) {
  constexpr std::array names{"turn_x",  "turn_y", "turn_z",  "boost_x", "boost_y",
                             "boost_z", "time",   "shift_x", "shift_y", "shift_z"};
  const Eigen::VectorXd parts = to_coordinates(generator, generator.supertranslation.ell_max());
  std::ostringstream sum;
  sum.precision(4);
  for (int i = 0; i < parts.size(); ++i) {
    const double size = std::abs(parts[i]);
    if (size < 1e-6 * parts.cwiseAbs().maxCoeff()) continue;
    if (sum.tellp() > 0) sum << (parts[i] < 0 ? " - " : " + ");
    if (sum.tellp() == 0 && parts[i] < 0) sum << '-';
    if (std::abs(size - 1) > 1e-6) sum << size << ' ';
    if (i < std::ssize(names)) {
      sum << names[detail::to_size(i)];
    } else {
      const int ell = static_cast<int>(std::sqrt(i - 6));
      sum << "alpha(" << ell << ',' << i - 6 - ell * (ell + 1) << ')';
    }
  }
  return sum.str();
}

}  // namespace

Option max_iterations_option(int usual) {
  return {"--max-iterations", "N",
          detail::text("The most steps before the search fails. Default: ", usual, '.')};
}

void print_result(std::string_view label, const std::string& value) {
  std::cout << detail::text(std::left, std::setw(20), label, ' ', value, '\n');
}

void print_solution(const BmsElement& g, int iterations,
                    std::span<const BmsGenerator> undetermined) {
  const auto [frame, proper_size] = to_parameters(g, 1);
  const Translation shift = translation_part(frame.supertranslation);
  const Eigen::Quaterniond q = to_quaternion(frame.rotation);
  print_result("time translation", detail::text(shift.dt()));
  print_result("translation", detail::with_commas(shift.dx()));
  print_result("rms of alpha, l >= 2", detail::text(proper_size));
  print_result("boost", detail::with_commas(frame.velocity));
  print_result("rotation", detail::with_commas(Eigen::Vector4d(q.w(), q.x(), q.y(), q.z())));
  print_result("iterations", detail::text(iterations));
  std::string free;
  for (const BmsGenerator& each : undetermined) {
    free += (free.empty() ? "" : "; ") + direction_name(each);
  }
  print_result("undetermined", free.empty() ? "nothing" : free);
}

}  // namespace bms::cli

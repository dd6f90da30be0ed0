// Expected: this function takes multivectors: convert with to_four_vector(v)
#include <bms/algebra.hpp>

bms::FourVector image(const bms::Rotor& r, const Eigen::Vector4d& v) { return sandwich(r, v); }

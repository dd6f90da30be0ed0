// Expected: this assignment would drop imaginary parts or derivatives
#include <bms/algebra/product.hpp>

const bms::FourVector m = bms::basis::x + std::complex<double>(0, 1) * bms::basis::y;

// Complex multiplication for finite numbers.
#pragma once

#include "bms/core/storage.hpp"

namespace bms::detail {

/// The product without the standard's recovery of infinities, which stops vectorisation.
inline Complex plain_product(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

}  // namespace bms::detail

// The products written out term by term, as the measure of what the library's formulas cost.
// Components are `step` apart: 1 in a single value, and the size of a plane in an array.
#pragma once

#include <cstddef>

namespace by_hand {

/// c = a b, all even.
[[gnu::always_inline]] inline void rotor_product(const double* a, const double* b, double* c,
                                                 std::ptrdiff_t step) {
  const double a0 = a[0], a1 = a[step], a2 = a[2 * step], a3 = a[3 * step], a4 = a[4 * step],
               a5 = a[5 * step], a6 = a[6 * step], a7 = a[7 * step];
  const double b0 = b[0], b1 = b[step], b2 = b[2 * step], b3 = b[3 * step], b4 = b[4 * step],
               b5 = b[5 * step], b6 = b[6 * step], b7 = b[7 * step];
  c[0] = a0 * b0 - a1 * b1 - a2 * b2 - a3 * b3 + a4 * b4 + a5 * b5 + a6 * b6 - a7 * b7;
  c[step] = a0 * b1 + a1 * b0 + a2 * b3 - a3 * b2 - a4 * b7 - a5 * b6 + a6 * b5 - a7 * b4;
  c[2 * step] = a0 * b2 - a1 * b3 + a2 * b0 + a3 * b1 + a4 * b6 - a5 * b7 - a6 * b4 - a7 * b5;
  c[3 * step] = a0 * b3 + a1 * b2 - a2 * b1 + a3 * b0 - a4 * b5 + a5 * b4 - a6 * b7 - a7 * b6;
  c[4 * step] = a0 * b4 + a1 * b7 + a2 * b6 - a3 * b5 + a4 * b0 + a5 * b3 - a6 * b2 + a7 * b1;
  c[5 * step] = a0 * b5 - a1 * b6 + a2 * b7 + a3 * b4 - a4 * b3 + a5 * b0 + a6 * b1 + a7 * b2;
  c[6 * step] = a0 * b6 + a1 * b5 - a2 * b4 + a3 * b7 + a4 * b2 - a5 * b1 + a6 * b0 + a7 * b3;
  c[7 * step] = a0 * b7 - a1 * b4 - a2 * b5 - a3 * b6 - a4 * b1 - a5 * b2 - a6 * b3 + a7 * b0;
}

/// c = a b ~a, for an even a and vectors b and c. The odd h is a b.
[[gnu::always_inline]] inline void sandwich(const double* a, const double* b, double* c,
                                            std::ptrdiff_t step) {
  const double a0 = a[0], a1 = a[step], a2 = a[2 * step], a3 = a[3 * step], a4 = a[4 * step],
               a5 = a[5 * step], a6 = a[6 * step], a7 = a[7 * step];
  const double b0 = b[0], b1 = b[step], b2 = b[2 * step], b3 = b[3 * step];
  const double h0 = a0 * b0 + a4 * b1 + a5 * b2 + a6 * b3;
  const double h1 = a0 * b1 + a2 * b3 - a3 * b2 + a4 * b0;
  const double h2 = a0 * b2 - a1 * b3 + a3 * b1 + a5 * b0;
  const double h3 = a0 * b3 + a1 * b2 - a2 * b1 + a6 * b0;
  const double h4 = -a1 * b1 - a2 * b2 - a3 * b3 + a7 * b0;
  const double h5 = a1 * b0 - a5 * b3 + a6 * b2 - a7 * b1;
  const double h6 = a2 * b0 + a4 * b3 - a6 * b1 - a7 * b2;
  const double h7 = a3 * b0 - a4 * b2 + a5 * b1 - a7 * b3;
  c[0] = h0 * a0 + h1 * a4 + h2 * a5 + h3 * a6 + h4 * a7 + h5 * a1 + h6 * a2 + h7 * a3;
  c[step] = h0 * a4 + h1 * a0 - h2 * a3 + h3 * a2 - h4 * a1 - h5 * a7 + h6 * a6 - h7 * a5;
  c[2 * step] = h0 * a5 + h1 * a3 + h2 * a0 - h3 * a1 - h4 * a2 - h5 * a6 - h6 * a7 + h7 * a4;
  c[3 * step] = h0 * a6 - h1 * a2 + h2 * a1 + h3 * a0 - h4 * a3 + h5 * a5 - h6 * a4 - h7 * a7;
}

/// c = a b, with all sixteen blades.
[[gnu::always_inline]] inline void full_product(const double* a, const double* b, double* c,
                                                std::ptrdiff_t step) {
  const double a0 = a[0], a1 = a[step], a2 = a[2 * step], a3 = a[3 * step], a4 = a[4 * step],
               a5 = a[5 * step], a6 = a[6 * step], a7 = a[7 * step], a8 = a[8 * step],
               a9 = a[9 * step], a10 = a[10 * step], a11 = a[11 * step], a12 = a[12 * step],
               a13 = a[13 * step], a14 = a[14 * step], a15 = a[15 * step];
  const double b0 = b[0], b1 = b[step], b2 = b[2 * step], b3 = b[3 * step], b4 = b[4 * step],
               b5 = b[5 * step], b6 = b[6 * step], b7 = b[7 * step], b8 = b[8 * step],
               b9 = b[9 * step], b10 = b[10 * step], b11 = b[11 * step], b12 = b[12 * step],
               b13 = b[13 * step], b14 = b[14 * step], b15 = b[15 * step];
  c[0] = a0 * b0 - a1 * b1 + a2 * b2 + a3 * b3 + a4 * b4 - a5 * b5 - a6 * b6 - a7 * b7 + a8 * b8 +
         a9 * b9 + a10 * b10 - a11 * b11 + a12 * b12 + a13 * b13 + a14 * b14 - a15 * b15;
  c[step] = a0 * b1 + a1 * b0 - a2 * b8 - a3 * b9 - a4 * b10 - a5 * b12 - a6 * b13 - a7 * b14 +
            a8 * b2 + a9 * b3 + a10 * b4 + a11 * b15 - a12 * b5 - a13 * b6 - a14 * b7 - a15 * b11;
  c[2 * step] = a0 * b2 - a1 * b8 + a2 * b0 + a3 * b7 - a4 * b6 + a5 * b11 + a6 * b4 - a7 * b3 +
                a8 * b1 + a9 * b14 - a10 * b13 + a11 * b5 - a12 * b15 - a13 * b10 + a14 * b9 +
                a15 * b12;
  c[3 * step] = a0 * b3 - a1 * b9 - a2 * b7 + a3 * b0 + a4 * b5 - a5 * b4 + a6 * b11 + a7 * b2 -
                a8 * b14 + a9 * b1 + a10 * b12 + a11 * b6 + a12 * b10 - a13 * b15 - a14 * b8 +
                a15 * b13;
  c[4 * step] = a0 * b4 - a1 * b10 + a2 * b6 - a3 * b5 + a4 * b0 + a5 * b3 - a6 * b2 + a7 * b11 +
                a8 * b13 - a9 * b12 + a10 * b1 + a11 * b7 - a12 * b9 + a13 * b8 - a14 * b15 +
                a15 * b14;
  c[5 * step] = a0 * b5 - a1 * b12 - a2 * b11 - a3 * b4 + a4 * b3 + a5 * b0 + a6 * b7 - a7 * b6 -
                a8 * b15 - a9 * b10 + a10 * b9 - a11 * b2 - a12 * b1 - a13 * b14 + a14 * b13 -
                a15 * b8;
  c[6 * step] = a0 * b6 - a1 * b13 + a2 * b4 - a3 * b11 - a4 * b2 - a5 * b7 + a6 * b0 + a7 * b5 +
                a8 * b10 - a9 * b15 - a10 * b8 - a11 * b3 + a12 * b14 - a13 * b1 - a14 * b12 -
                a15 * b9;
  c[7 * step] = a0 * b7 - a1 * b14 - a2 * b3 + a3 * b2 - a4 * b11 + a5 * b6 - a6 * b5 + a7 * b0 -
                a8 * b9 + a9 * b8 - a10 * b15 - a11 * b4 - a12 * b13 + a13 * b12 - a14 * b1 -
                a15 * b10;
  c[8 * step] = a0 * b8 + a1 * b2 - a2 * b1 - a3 * b14 + a4 * b13 + a5 * b15 + a6 * b10 - a7 * b9 +
                a8 * b0 + a9 * b7 - a10 * b6 - a11 * b12 + a12 * b11 + a13 * b4 - a14 * b3 +
                a15 * b5;
  c[9 * step] = a0 * b9 + a1 * b3 + a2 * b14 - a3 * b1 - a4 * b12 - a5 * b10 + a6 * b15 + a7 * b8 -
                a8 * b7 + a9 * b0 + a10 * b5 - a11 * b13 - a12 * b4 + a13 * b11 + a14 * b2 +
                a15 * b6;
  c[10 * step] = a0 * b10 + a1 * b4 - a2 * b13 + a3 * b12 - a4 * b1 + a5 * b9 - a6 * b8 + a7 * b15 +
                 a8 * b6 - a9 * b5 + a10 * b0 - a11 * b14 + a12 * b3 - a13 * b2 + a14 * b11 +
                 a15 * b7;
  c[11 * step] = a0 * b11 - a1 * b15 - a2 * b5 - a3 * b6 - a4 * b7 - a5 * b2 - a6 * b3 - a7 * b4 -
                 a8 * b12 - a9 * b13 - a10 * b14 + a11 * b0 + a12 * b8 + a13 * b9 + a14 * b10 +
                 a15 * b1;
  c[12 * step] = a0 * b12 + a1 * b5 + a2 * b15 + a3 * b10 - a4 * b9 + a5 * b1 + a6 * b14 -
                 a7 * b13 - a8 * b11 - a9 * b4 + a10 * b3 + a11 * b8 + a12 * b0 + a13 * b7 -
                 a14 * b6 - a15 * b2;
  c[13 * step] = a0 * b13 + a1 * b6 - a2 * b10 + a3 * b15 + a4 * b8 - a5 * b14 + a6 * b1 +
                 a7 * b12 + a8 * b4 - a9 * b11 - a10 * b2 + a11 * b9 - a12 * b7 + a13 * b0 +
                 a14 * b5 - a15 * b3;
  c[14 * step] = a0 * b14 + a1 * b7 + a2 * b9 - a3 * b8 + a4 * b15 + a5 * b13 - a6 * b12 + a7 * b1 -
                 a8 * b3 + a9 * b2 - a10 * b11 + a11 * b10 + a12 * b6 - a13 * b5 + a14 * b0 -
                 a15 * b4;
  c[15 * step] = a0 * b15 + a1 * b11 + a2 * b12 + a3 * b13 + a4 * b14 - a5 * b8 - a6 * b9 -
                 a7 * b10 - a8 * b5 - a9 * b6 - a10 * b7 - a11 * b1 - a12 * b2 - a13 * b3 -
                 a14 * b4 + a15 * b0;
}

}  // namespace by_hand

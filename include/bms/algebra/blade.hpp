// The sixteen basis blades of the spacetime algebra, with signature (-,+,+,+), and sets of them.
#pragma once

#include <bit>
#include <boost/hana/filter.hpp>
#include <boost/hana/integral_constant.hpp>
#include <boost/hana/tuple.hpp>
#include <boost/hana/unpack.hpp>
#include <cstdint>
#include <utility>

namespace bms {

/// A set of basis blades. Bit i stands for the i-th of
///   1;  t, x, y, z;  zy, xz, yx, tx, ty, tz;  xyz, tzy, txz, tyx;  txyz,
/// which is also the order in which a multivector stores its components.
enum class BladeSet : std::uint16_t {
  none = 0,
  scalar = 0x0001,
  vector = 0x001e,
  spatial_vector = 0x001c,
  bivector = 0x07e0,
  trivector = 0x7800,
  pseudoscalar = 0x8000,
  spatial_rotor = 0x00e1,
  boost_rotor = 0x0701,
  even = 0x87e1,
  odd = 0x781e,
  all = 0xffff,
};

constexpr BladeSet operator|(BladeSet a, BladeSet b) {
  return static_cast<BladeSet>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

constexpr BladeSet operator&(BladeSet a, BladeSet b) {
  return static_cast<BladeSet>(static_cast<unsigned>(a) & static_cast<unsigned>(b));
}

namespace detail::clifford {

/// A blade is known by its place in this list. With these orientations zy, xz and yx multiply as
/// the quaternions i, j and k, and txyz times them gives tx, ty and tz.
inline constexpr int blade_count = 16;
inline constexpr const char* blade_names[blade_count] = {
    "", "t", "x", "y", "z", "zy", "xz", "yx", "tx", "ty", "tz", "xyz", "tzy", "txz", "tyx", "txyz"};

constexpr BladeSet only(int blade) { return static_cast<BladeSet>(1U << blade); }
constexpr bool contains(BladeSet set, int blade) { return (set & only(blade)) != BladeSet::none; }
constexpr bool is_subset(BladeSet part, BladeSet whole) { return (part & whole) == part; }
constexpr int count(BladeSet set) { return std::popcount(static_cast<unsigned>(set)); }

/// Where a multivector with this set stores the blade.
constexpr int position(BladeSet set, int blade) {
  return std::popcount(static_cast<unsigned>(set) & ((1U << blade) - 1));
}

constexpr int grade_of(int blade) {
  int grade = 0;
  while (blade_names[blade][grade] != '\0') ++grade;
  return grade;
}

constexpr BladeSet blades_of_grade(int grade) {
  BladeSet set = BladeSet::none;
  for (int blade = 0; blade < blade_count; ++blade) {
    if (grade_of(blade) == grade) set = set | only(blade);
  }
  return set;
}

/// A product of basis vectors, as a sign times those that remain, in the order t, x, y, z.
struct Word {
  unsigned factors = 0;
  int sign = 1;

  /// Multiplies by a blade from the right. Each vector anticommutes to its place, and t t = -1.
  constexpr Word times(int blade) const {
    Word word = *this;
    for (const char* letter = blade_names[blade]; *letter != '\0'; ++letter) {
      const int axis = *letter == 't' ? 0 : *letter - 'x' + 1;
      if (std::popcount(word.factors >> (axis + 1)) % 2 != 0) word.sign = -word.sign;
      if (axis == 0 && (word.factors & 1U) != 0) word.sign = -word.sign;
      word.factors ^= 1U << axis;
    }
    return word;
  }
};

/// The geometric product of the blades a and b is sign[a][b] times blade[a][b].
struct CayleyTable {
  int blade[blade_count][blade_count];
  int sign[blade_count][blade_count];
  int grade[blade_count];
};

inline constexpr CayleyTable cayley = [] {
  CayleyTable table{};
  Word words[blade_count];
  int with_factors[blade_count]{};
  for (int a = 0; a < blade_count; ++a) {
    words[a] = Word{}.times(a);
    with_factors[words[a].factors] = a;
    table.grade[a] = grade_of(a);
  }
  for (int a = 0; a < blade_count; ++a) {
    for (int b = 0; b < blade_count; ++b) {
      const Word product = words[a].times(b);
      table.blade[a][b] = with_factors[product.factors];
      table.sign[a][b] = product.sign * words[table.blade[a][b]].sign;
    }
  }
  return table;
}();

template <BladeSet Set>
struct IsIn {
  template <class Blade>
  constexpr boost::hana::bool_<contains(Set, Blade::value)> operator()(Blade) const {
    return {};
  }
};

/// The members of a set, as a Hana tuple of integral constants.
template <BladeSet Set>
inline constexpr auto blade_tuple = boost::hana::filter(
    boost::hana::tuple_c<int, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15>, IsIn<Set>{});

/// Hana works on types alone. The arithmetic expands these packs, and so has no calls to inline.
template <int... Blades>
struct BladeList {};

struct MakeBladeList {
  template <class... Blades>
  constexpr BladeList<Blades::value...> operator()(Blades...) const {
    return {};
  }
};

template <BladeSet Set>
inline constexpr decltype(boost::hana::unpack(blade_tuple<Set>, MakeBladeList{})) blade_list{};

}  // namespace detail::clifford
}  // namespace bms

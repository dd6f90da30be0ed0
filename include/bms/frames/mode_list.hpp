// A choice of the modes over which two waveforms are compared.
#pragma once

#include <compare>
#include <cstddef>
#include <initializer_list>
#include <iosfwd>
#include <vector>

#include "bms/waveform/view.hpp"

namespace bms {

struct ModeNumber {
  int ell;
  int m;

  friend auto operator<=>(const ModeNumber&, const ModeNumber&) = default;
};

/// A set of modes, in the order in which waveforms store them: `ModeList{{2, 2}, {2, -2}}`.
/// A mode does not bring that of the opposite m with it.
class ModeList {
 public:
  ModeList() = default;

  /// Throws InvalidArgument unless each has |m| <= l. A repeated mode counts once.
  ModeList(std::initializer_list<ModeNumber> modes);
  explicit ModeList(std::vector<ModeNumber> modes);

  bool contains(int ell, int m) const;
  bool empty() const { return modes_.empty(); }
  std::size_t size() const { return modes_.size(); }
  auto begin() const { return modes_.begin(); }
  auto end() const { return modes_.end(); }

  friend bool operator==(const ModeList&, const ModeList&) = default;

 private:
  std::vector<ModeNumber> modes_;
};

/// The modes that are not exactly zero at every time: those that a model or a file really has.
ModeList nonzero_modes(const AnyWaveformView& waveform);

/// Such as "(2,-2) (2,2) (3,*)", where * stands for every m.
std::ostream& operator<<(std::ostream& stream, const ModeList& modes);

}  // namespace bms

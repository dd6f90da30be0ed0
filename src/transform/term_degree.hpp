// What an element lets one term of a law contribute.
#pragma once

#include <optional>

#include "bms/transform/laws.hpp"

namespace bms::detail {

/// The degrees of an element's X and of the derivatives of its alpha, aberration aside.
class TermDegree {
 public:
  explicit TermDegree(const BmsElement& g);

  /// The degree of all that multiplies the term's field, or nothing if that is zero.
  std::optional<int> operator()(const LawTerm& term) const;

  int alpha() const { return alpha_; }
  bool rigid() const { return rigid_; }

 private:
  int alpha_;
  bool rigid_;
};

}  // namespace bms::detail

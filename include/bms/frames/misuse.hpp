// One plain sentence for a series that is given where a known field is needed.
#pragma once

#include "bms/frames/alignment.hpp"
#include "bms/frames/lie_derivative.hpp"
#include "bms/frames/recenter.hpp"
#include "bms/transform/misuse.hpp"

namespace bms {

template <detail::OwnData Moving, detail::OwnData Target>
  requires(!Transformable<Moving> || !Transformable<Target>)
auto find_alignment(const Moving& /*moving*/, const Target& /*target*/, TimeRange /*window*/,
                    const AlignmentOptions& /*options*/ = {}) {
  detail::refuse_lawless<std::conditional_t<Transformable<Moving>, Target, Moving>>();
  return Alignment{};
}

template <detail::OwnData Moving, detail::OwnData Target>
  requires(!Transformable<Moving> || !Transformable<Target>)
auto align(const Moving& /*moving*/, const Target& /*target*/, TimeRange /*window*/,
           const AlignmentOptions& /*options*/ = {}) {
  using Lawless = std::conditional_t<Transformable<Moving>, Target, Moving>;
  return Reframed<Waveform<Strain>, Alignment>{detail::refuse_lawless<Lawless>(), {}, {}};
}

template <detail::OwnData Data>
  requires(!Transformable<Data>)
auto lie_derivative(const Data& /*data*/, const BmsGenerator& /*generator*/,
                    std::optional<int> /*ell_max*/ = {}, int /*spline_degree*/ = 0) {
  return detail::refuse_lawless<Data>();
}

template <detail::OwnData Data>
  requires(!Transformable<Data>)
auto recenter(const Data& data, const Drift& drift, const TransformOptions& /*options*/ = {},
              EarlierCorrection /*earlier*/ = {}) {
  return transform(data, drift.element());
}

}  // namespace bms

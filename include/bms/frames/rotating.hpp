// `data | frame`: modes in a rotating frame, kept together with that frame.
#pragma once

#include <type_traits>
#include <utility>
#include <vector>

#include "bms/frames/mode_rows.hpp"
#include "bms/frames/rotor_series.hpp"
#include "bms/transform/misuse.hpp"

namespace bms {

/// What a file calls the frame. It changes no number.
enum class FrameType { other, coprecessing, coorbital, corotating };

namespace detail {

/// Modes in time, or a bundle of them, stored or lazy.
template <class T>
concept Rotatable = ModesInTime<T> || Transformable<T>;

/// The rotors at the times of the data, checked and continuous. The frame may have more times.
Series<SpatialRotor> frame_for(Series<SpatialRotor> frame, std::span<const double> times);

ComplexArray<2> turned_table(const ModeRows& field, const Series<SpatialRotor>& frame, int threads);
AnyWaveform turned_waveform(const AnyWaveformView& waveform, const Series<SpatialRotor>& frame,
                            int threads);

/// The strain, or else the shear, the news, psi4, or the first of the fields.
AnyWaveformView leading_field(const std::vector<AnyWaveformView>& fields);

/// Like `stored`, but also for an expression that is no one field.
template <class Data>
decltype(auto) stored_modes(const Data& data) {
  if constexpr (fields::is_expression<Data> && !OneField<Data>) {
    return evaluate(data);
  } else {
    return stored(data);
  }
}

/// Stored data as the frame sees them, with their labels. A view gives a waveform.
template <class Data>
auto turned(const Data& data, const Series<SpatialRotor>& frame, int threads) {
  if constexpr (BundleLike<Data>) {
    std::vector<AnyWaveform> each;
    for_each_field(
        data, [&](const auto& field) { each.push_back(turned_waveform(field, frame, threads)); });
    return Data(AnyBundle(std::move(each), data.source_convention()));
  } else if constexpr (OneField<Data>) {
    return Waveform<typename Data::FieldType>(turned_waveform(data, frame, threads));
  } else if constexpr (SpinWeighted<Data>) {
    Data result(data.times(), with_mode_rows(data, [&](const ModeRows& rows) {
                  return turned_table(rows, frame, threads);
                }));
    result.metadata() = data.metadata();
    return result;
  } else {
    return turned_waveform(data, frame, threads);
  }
}

template <class Data>
struct RefuseRotating {
  static_assert(never<Data>,
                "data in a rotating frame take no BMS element, flux or calculus in time: go back "
                "with to_inertial_frame(data) first");
};

}  // namespace detail

/// A waveform, a time series or a bundle, in the axes R x ~R, R y ~R and R z ~R of a rotor R that
/// depends on time. These are no Bondi coordinates, so the laws, the fluxes and `dot` refuse it.
template <class Data>
class Rotating {
  static_assert(std::is_base_of_v<detail::SampledModes, Data> || detail::BundleLike<Data>,
                "a rotating frame holds a waveform, a time series or a bundle; evaluate an "
                "expression first");

 public:
  /// Declares that `modes` are in this frame already, as those of a surrogate model are.
  Rotating(Data modes, Series<SpatialRotor> frame, FrameType type = FrameType::other)
      : modes_(std::move(modes)),
        frame_(detail::frame_for(std::move(frame), modes_.times())),
        type_(type) {}

  /// The bare numbers. Their type no longer says that the frame rotates.
  const Data& modes() const& { return modes_; }
  Data modes() && { return std::move(modes_); }

  const Series<SpatialRotor>& frame() const& { return frame_; }
  Series<SpatialRotor> frame() && { return std::move(frame_); }

  FrameType frame_type() const { return type_; }
  void set_frame_type(FrameType type) { type_ = type; }

  const std::vector<double>& times() const& { return modes_.times(); }
  std::vector<double> times() const&& { return times(); }
  std::size_t size() const { return frame_.size(); }

  // For one field.
  int ell_max() const { return modes_.ell_max(); }
  Complex& operator()(detail::SampleIndex index, int ell, int m) { return modes_(index, ell, m); }
  const Complex& operator()(detail::SampleIndex index, int ell, int m) const {
    return modes_(index, ell, m);
  }

  // The rest is for the library's own functions.

  Rotating at(const detail::TimeChoice& choice) const {
    Data modes = detail::retimed(modes_, choice);
    Series<SpatialRotor> frame =
        choice.times ? resample(frame_, modes.times(), choice.spline_degree) : frame_;
    return {std::move(modes), std::move(frame), type_};
  }

  template <Field F>
  operator Waveform<F>() const {
    static_cast<void>(detail::RefuseRotating<F>{});
    return {times(), lowest_ell(F::spin_weight)};
  }

 private:
  Data modes_;
  Series<SpatialRotor> frame_;
  FrameType type_;
};

namespace detail {

template <class Data>
auto in_frame(const Data& data, Series<SpatialRotor> frame, FrameType type, int threads) {
  frame = frame_for(std::move(frame), data.times());
  auto modes = detail::turned(data, frame, threads);
  return Rotating(std::move(modes), std::move(frame), type);
}

}  // namespace detail

/// At each time, the modes of `data | rotation(R)`. Computed at once, and nothing is interpolated:
/// the frame must have each time of the data.
template <detail::Rotatable Data, SpatialRotorExpression R>
[[nodiscard]] auto operator|(const Data& data, const Series<R>& frame) {
  return detail::in_frame(detail::stored_modes(data), detail::with_all_blades(frame),
                          FrameType::other, 0);
}

/// A further turn Q, about the rotating axes: the frame becomes R Q.
template <class Data, SpatialRotorExpression R>
[[nodiscard]] Rotating<Data> operator|(const Rotating<Data>& data, const Series<R>& turn) {
  const Series<SpatialRotor> own = detail::frame_for(detail::with_all_blades(turn), data.times());
  return {detail::turned(data.modes(), own, 0), normalized(data.frame() * own)};
}

/// The data in the inertial frame, of their own type again. `threads` = 0 leaves that to OpenMP.
template <class Data>
Data to_inertial_frame(const Rotating<Data>& data, int threads = 0) {
  return detail::turned(data.modes(), ~data.frame(), threads);
}

/// One field of a bundle, with the frame.
template <Field F, Field... Fs>
Rotating<Waveform<F>> get(const Rotating<Bundle<Fs...>>& data) {
  return {get<F>(data.modes()), data.frame(), data.frame_type()};
}

template <class Data>
auto mode_of(const Rotating<Data>& data, int ell, int m) {
  return mode_of(data.modes(), ell, m);
}

template <class Data>
auto norm(const Rotating<Data>& data) {
  return norm(data.modes());
}

template <class Data>
double peak_time(const Rotating<Data>& data) {
  return peak_time(data.modes());
}

// One plain sentence for what has no meaning in a rotating frame.

template <class Data, GroupElement E>
auto operator|(const Rotating<Data>& data, const E& /*g*/) {
  static_cast<void>(detail::RefuseRotating<Data>{});
  return data.modes();
}
template <Field... Wanted, class Data>
auto transform(const Rotating<Data>& data, const BmsElement& /*g*/,
               const TransformOptions& /*options*/ = {}) {
  static_cast<void>(detail::RefuseRotating<Data>{});
  return Transformed<Data>{data.modes(), {}};
}
template <class Data>
auto dot(const Rotating<Data>& data, int /*spline_degree*/ = 0) {
  static_cast<void>(detail::RefuseRotating<Data>{});
  return data.modes();
}
template <class Data>
auto integral(const Rotating<Data>& data, int /*spline_degree*/ = 0) {
  static_cast<void>(detail::RefuseRotating<Data>{});
  return data.modes();
}

}  // namespace bms

// Extrapolation from one radius.
#include <algorithm>

#include "bms/core/error.hpp"
#include "bms/extraction/extrapolation.hpp"
#include "bms/sphere/eth.hpp"
#include "bms/waveform/series_calculus.hpp"
#include "bms/waveform/series_scaling.hpp"
#include "extraction/fixed_frequency.hpp"
#include "extraction/retarded_sphere.hpp"

namespace bms {

// With f = r psi4 and lambda = (l - 1)(l + 2), an outgoing solution of Teukolsky's equation has
//   f(infinity) = f - (lambda / 2r) Int f + (lambda (lambda - 2) / 8r^2) Int Int f - (3M / 2r^2)
//   Int f.
// The factor 1 - 2M/r takes the usual numerical tetrad to Kinnersley's.
Extrapolated extrapolate_perturbatively(const ExtractionSphere& sphere,
                                        const ExtrapolationOptions& options,
                                        const IntegrationOptions& integration) {
  const AnyWaveform& psi4 = sphere.waveform;
  if (psi4.field() != field_info<Psi4>()) {
    detail::fail<InvalidArgument>("the perturbative method is for psi4, not ", psi4.field().name,
                                  "; fit over several radii instead");
  }
  if (options.order != 1 && options.order != 2) {
    detail::fail<InvalidArgument>("the perturbative method has the orders 1 and 2, not ",
                                  options.order);
  }
  const detail::RetardedSphere ray = detail::retarded(sphere, options);
  const TimeRange range = detail::wanted_times({ray.times.front(), ray.times.back()}, options);
  const double mass = ray.adm_energy;
  const Series<double> r = time_window(Series(ray.times, ray.areal_radius), range);
  const Series<double> scale = pointwise(r, [&](double radius) { return ray.scale_at(radius); });
  const TimeSeries<-2> f =
      time_window(TimeSeries<-2>(ray.times, psi4.array()), range) * (scale * (1 - 2 * mass / r));

  const AnyWaveformView view(psi4.field(), f.times(), f.data());
  const IntegrationOptions settings = integration_settings(view, integration);
  const TimeSeries<-2> once = detail::integrated(view, 1, 1, settings);
  const auto lambda = -2.0 * (ethbar * eth);
  TimeSeries<-2> change = lambda(once) * (-0.5 / r);
  TimeSeries<-2> sum = f + change;
  if (options.order == 2) {
    const TimeSeries<-2> twice = detail::integrated(view, 2, 1, settings);
    change = ((lambda * (lambda - 2.0))(twice) / 8 - 1.5 * mass * once) * (1 / (r * r));
    sum = sum + change;
  }

  Extrapolated result{.waveform = Waveform<Psi4>(std::move(sum), psi4.convention()),
                      .error = norm(change),
                      .assumptions = detail::assumptions_for({&sphere, 1}, options),
                      .integration = settings};
  detail::complete(
      result, psi4.metadata(), options,
      detail::text("perturbatively from the radius ", detail::coordinate_radius(sphere), ", ",
                   detail::described(settings)));
  return result;
}

}  // namespace bms

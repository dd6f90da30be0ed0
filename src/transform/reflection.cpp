#include "bms/transform/reflection.hpp"

#include "bms/core/error.hpp"
#include "bms/sphere/wigner.hpp"
#include "sphere/expressions/scratch.hpp"

namespace bms {

Reflection reflection(const detail::VectorArgument& normal) {
  const Eigen::Vector3d& vector = normal.value;
  if (!(vector.allFinite() && vector.stableNorm() > 0)) {
    detail::fail<InvalidArgument>("a plane needs a finite normal that is not zero, not (",
                                  detail::with_commas(vector),
                                  "); through the origin, use point_reflection");
  }
  Reflection mirror;
  mirror.normal_ = vector.stableNormalized();
  return mirror;
}

Reflection point_reflection() { return {}; }

namespace detail {

void Reflect::apply(int spin_weight, int ell_max, std::span<Complex> rows) const {
  Buffer<Complex> turned(rows.begin(), rows.end());
  if (const auto& n = mirror.normal()) {
    rotate_frame(spin_weight, ell_max, quaternion(0, n->x(), n->y(), n->z()), turned, turned);
  }
  const Index columns = mode_count(spin_weight, ell_max);
  for (Index row = 0; row < std::ssize(rows); row += columns) {
    for (int ell = lowest_ell(spin_weight); ell <= ell_max; ++ell) {
      const Index middle = row + mode_index(spin_weight, ell, 0);
      for (int m = -ell; m <= ell; ++m) {
        Complex& mode = rows[to_size(middle + m)];
        mode = own * mode + image * parity(ell + m) * std::conj(turned[to_size(middle - m)]);
      }
    }
  }
}

void Reflect::record(Metadata& metadata) const {
  const char* what =
      image < 0 ? "kept the antisymmetric part under" : "kept the symmetric part under";
  metadata.record(
      text("bms: ", own == 0 ? "applied" : what, " the reflection ",
           mirror.normal() ? "along " + with_commas(*mirror.normal()) : "through the origin"));
  metadata.binary_frame_changed = !metadata.binary_attributes.empty();
}

void Reflect::join(fields::Domain& domain) const {
  Metadata metadata = domain.metadata();
  record(metadata);
  domain.join_metadata(metadata);
}

void Reflect::write_rows(const fields::Demand& demand, const fields::Operand& field) const {
  fields::Block block(field, demand);
  apply(field.kind.spin_weight, block.source().ell_max, block.all());
  fields::deposit(demand, block.source());
}

AnyWaveform Reflect::operator()(AnyWaveform waveform) const {
  apply(waveform.field().spin_weight, waveform.ell_max(), waveform.data());
  record(waveform.metadata());
  return waveform;
}

AnyBundle Reflect::operator()(AnyBundle bundle) const {
  const Convention source = bundle.source_convention();
  std::vector<AnyWaveform> all = std::move(bundle).fields();
  for (AnyWaveform& field : all) field = (*this)(std::move(field));
  return {std::move(all), source};
}

}  // namespace detail
}  // namespace bms

// How the Lorentz generators act on the modes of a supertranslation.
#pragma once

#include "bms/group/generator.hpp"

namespace bms::detail {

/// The generator with an exactly real supertranslation. Throws unless it is finite and real.
BmsGenerator checked_generator(const BmsGenerator& generator);

/// A alpha: the rate at which conjugation by exp(s A) changes a supertranslation, where A is the
/// generator's Lorentz part. From alpha(L^-1 n) / k,
///   A alpha = -(rotation x n + boost).grad(alpha) - (boost.n) alpha.
Modes<0> lorentz_action(const BmsGenerator& generator, const Modes<0>& alpha);

}  // namespace bms::detail

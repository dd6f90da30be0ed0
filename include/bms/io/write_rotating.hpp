// Writing data in a rotating frame, together with that frame.
#pragma once

#include <filesystem>
#include <span>

#include "bms/frames/rotating.hpp"
#include "bms/io/write.hpp"

namespace bms {
namespace detail {

void write_rotating(const std::filesystem::path& path, std::span<const AnyWaveformView> fields,
                    Convention convention, const Series<SpatialRotor>& frame, FrameType type,
                    const WriteOptions& options);

}  // namespace detail

/// Writes NRAR, the one format that keeps the modes in a frame of the writer's choice. Reading the
/// file brings them back to the inertial frame.
template <class Data>
void write(const std::filesystem::path& path, const Rotating<Data>& data,
           const WriteOptions& options = {}) {
  static_assert(Transformable<Data>,
                "a file holds a known field: say which this is before you rotate it, as in "
                "Waveform<News>(dot(h))");
  if constexpr (detail::BundleLike<Data>) {
    detail::write_rotating(path, data.modes().views(), data.modes().source_convention(),
                           data.frame(), data.frame_type(), options);
  } else if constexpr (Transformable<Data>) {
    detail::write_rotating(path, detail::views_of(data.modes()), data.modes().convention(),
                           data.frame(), data.frame_type(), options);
  }
}

}  // namespace bms

// The checksums that sidecars and compressed streams record.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace bms::detail::io {

/// The MD5 digest (RFC 1321), in lower-case hexadecimal.
std::string md5(std::string_view bytes);

/// Fletcher's checksum of little-endian 16-bit words.
std::uint32_t fletcher32(std::span<const std::byte> bytes);

/// The CRC-32 of bzip2, which takes the most significant bit first.
std::uint32_t bzip2_crc(std::span<const std::uint8_t> bytes);

}  // namespace bms::detail::io

// Files as other programs write them, made with HDF5 and bzip2 directly.
#pragma once

#include <bzlib.h>
#include <hdf5.h>

#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace bms::testing {

/// Creates a file, or opens it to add to it. Strings have fixed length.
class ForeignFile {
 public:
  explicit ForeignFile(const fs::path& path) {
    fs::create_directories(path.parent_path());
    id_ = fs::exists(path) ? H5Fopen(path.c_str(), H5F_ACC_RDWR, H5P_DEFAULT)
                           : H5Fcreate(path.c_str(), H5F_ACC_EXCL, H5P_DEFAULT, H5P_DEFAULT);
    REQUIRE(id_ >= 0);
  }
  ForeignFile(const ForeignFile&) = delete;
  ForeignFile& operator=(const ForeignFile&) = delete;
  ~ForeignFile() { H5Fclose(id_); }

  /// Replaces any dataset of this name. Without values, its space is claimed but not stored.
  void dataset(const std::string& name, const std::vector<hsize_t>& shape, hid_t stored_type,
               hid_t memory_type, const void* values) const {
    H5E_BEGIN_TRY { H5Ldelete(id_, name.c_str(), H5P_DEFAULT); }
    H5E_END_TRY
    const hid_t links = H5Pcreate(H5P_LINK_CREATE);
    H5Pset_create_intermediate_group(links, 1);
    const hid_t space = H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr);
    const hid_t set =
        H5Dcreate2(id_, name.c_str(), stored_type, space, links, H5P_DEFAULT, H5P_DEFAULT);
    REQUIRE(set >= 0);
    if (values != nullptr) H5Dwrite(set, memory_type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values);
    for (const hid_t id : {set, space, links}) H5Idec_ref(id);
  }

  void table(const std::string& name, hsize_t columns, const std::vector<double>& values,
             hid_t type = H5T_IEEE_F64LE) const {
    dataset(name, {values.size() / columns, columns}, type, H5T_NATIVE_DOUBLE, values.data());
  }

  void opaque(const std::string& name, const std::string& bytes) const {
    const hid_t type = H5Tcreate(H5T_OPAQUE, bytes.size());
    dataset(name, {}, type, type, bytes.data());
    H5Tclose(type);
  }

  void strings(const std::string& name, const std::vector<std::string>& values) const {
    const FixedStrings fixed(values);
    dataset(name, {values.size()}, fixed.type, fixed.type, fixed.bytes.data());
  }

  void integers(const std::string& object, const char* name, const std::vector<long long>& values,
                hid_t type = H5T_STD_I64LE) const {
    attribute(object, name, values.size(), type, H5T_NATIVE_LLONG, values.data());
  }

  void labels(const std::string& object, const char* name,
              const std::vector<std::string>& values) const {
    const FixedStrings fixed(values);
    attribute(object, name, values.size(), fixed.type, fixed.type, fixed.bytes.data());
  }

  /// A soft link, or with `file` an external one.
  void link(const std::string& name, const std::string& object, const fs::path& file = {}) const {
    REQUIRE((file.empty()
                 ? H5Lcreate_soft(object.c_str(), id_, name.c_str(), H5P_DEFAULT, H5P_DEFAULT)
                 : H5Lcreate_external(file.c_str(), object.c_str(), id_, name.c_str(), H5P_DEFAULT,
                                      H5P_DEFAULT)) >= 0);
  }

  hid_t id() const { return id_; }

  void remove(const std::string& name) const { H5Ldelete(id_, name.c_str(), H5P_DEFAULT); }

 private:
  struct FixedStrings {
    hid_t type = H5Tcopy(H5T_C_S1);
    std::string bytes;
    explicit FixedStrings(std::vector<std::string> values) {
      constexpr std::size_t width = 200;
      H5Tset_size(type, width);
      for (std::string& value : values) {
        value.resize(width);
        bytes += value;
      }
    }
    ~FixedStrings() { H5Tclose(type); }
  };

  void attribute(const std::string& object, const char* name, hsize_t count, hid_t stored_type,
                 hid_t memory_type, const void* values) const {
    const hid_t owner = H5Oopen(id_, object.c_str(), H5P_DEFAULT);
    if (H5Aexists(owner, name) > 0) H5Adelete(owner, name);
    const hid_t space = H5Screate_simple(1, &count, nullptr);
    const hid_t entry = H5Acreate2(owner, name, stored_type, space, H5P_DEFAULT, H5P_DEFAULT);
    REQUIRE(H5Awrite(entry, memory_type, values) >= 0);
    for (const hid_t id : {entry, space, owner}) H5Idec_ref(id);
  }

  hid_t id_;
};

/// Rows of time, real part and imaginary part of `sample_mode`.
inline std::vector<double> mode_rows(const std::vector<double>& times, int ell, int m) {
  std::vector<double> rows;
  for (const double time : times) {
    const Complex value = sample_mode(time, ell, m);
    rows.insert(rows.end(), {time, value.real(), value.imag()});
  }
  return rows;
}

/// The l = 2 modes in NRAR's layout, without any attribute. `group` ends in a slash.
inline fs::path put_nrar(const fs::path& path, const std::vector<double>& times,
                         const std::string& group = "/", hid_t type = H5T_IEEE_F64LE) {
  const ForeignFile file(path);
  for (int m = -2; m <= 2; ++m) {
    file.table(detail::text(group, "Y_l2_m", m, ".dat"), 3, mode_rows(times, 2, m), type);
  }
  return path;
}

using Bits = std::vector<std::uint64_t>;

inline std::string bzip2_of(const Bits& words, int block_size = 9) {
  std::string source(8 * words.size(), '\0'), stream(9 * words.size() + 600, '\0');
  std::memcpy(source.data(), words.data(), source.size());
  auto size = static_cast<unsigned>(stream.size());
  REQUIRE(BZ2_bzBuffToBuffCompress(stream.data(), &size, source.data(),
                                   static_cast<unsigned>(source.size()), block_size, 0,
                                   0) == BZ_OK);
  return stream.substr(0, size);
}

/// Appends a block, shuffled one bit at a time from the format's definition.
inline void append_shuffled(Bits& stream, const Bits& block, const std::vector<long long>& widths) {
  std::size_t position = 64 * stream.size(), shift = 0;
  stream.resize(stream.size() + block.size());
  for (auto width = widths.rbegin(); width != widths.rend(); shift += detail::to_size(*width++)) {
    for (const std::uint64_t word : block) {
      for (std::size_t k = 0; k < detail::to_size(*width); ++k, ++position) {
        stream[position / 64] |= (word >> (shift + k) & 1) << position % 64;
      }
    }
  }
}

/// Appends a series as its first value and then its XORs, or its "previous minus current".
inline void append_changes(Bits& block, const std::vector<double>& series, bool exclusive_or) {
  const auto bits = [](double value) { return std::bit_cast<std::uint64_t>(value); };
  block.push_back(bits(series[0]));
  for (std::size_t i = 1; i < series.size(); ++i) {
    block.push_back(exclusive_or ? bits(series[i - 1]) ^ bits(series[i])
                                 : bits(series[i - 1] - series[i]));
  }
}

}  // namespace bms::testing

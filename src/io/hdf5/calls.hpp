// What every call into the HDF5 library needs.
#pragma once

#include <hdf5.h>

#include <mutex>

#include "io/hdf5/node.hpp"

namespace bms::detail::io {

/// While it lives, this thread has HDF5 to itself (most builds are not thread-safe), and HDF5
/// prints no error stack. The program's own handler is put back afterwards.
class Hdf5Lock {
 public:
  Hdf5Lock() : lock_(mutex()) {
    H5Eget_auto2(H5E_DEFAULT, &handler_, &handler_data_);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  }
  Hdf5Lock(const Hdf5Lock&) = delete;
  Hdf5Lock& operator=(const Hdf5Lock&) = delete;
  ~Hdf5Lock() { H5Eset_auto2(H5E_DEFAULT, handler_, handler_data_); }

 private:
  static std::recursive_mutex& mutex() {
    static std::recursive_mutex instance;
    return instance;
  }

  std::lock_guard<std::recursive_mutex> lock_;
  H5E_auto2_t handler_ = nullptr;
  void* handler_data_ = nullptr;
};

/// Takes ownership of an identifier. An invalid one makes the next call that uses it fail.
inline Node::Id own(hid_t id) {
  return {new hid_t(id), [](const hid_t* owned) {
            const Hdf5Lock lock;
            if (*owned >= 0) H5Idec_ref(*owned);
            delete owned;
          }};
}

/// The type of variable-length strings.
inline Node::Id string_type(H5T_cset_t characters) {
  Node::Id type = own(H5Tcopy(H5T_C_S1));
  H5Tset_size(*type, H5T_VARIABLE);
  H5Tset_cset(*type, characters);
  return type;
}

/// Why the call just made could not read something, as the end of a sentence: "is damaged; ...".
/// Any other call to HDF5 in between erases the evidence.
std::string failure_cause();

/// The same for a failure to read the values of this dataset.
std::string failure_cause(hid_t dataset);

}  // namespace bms::detail::io

// pybms._core: the library's functions, for the package's own use.
#include "call.hpp"

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro's own signature.
NB_MODULE(_core, module) {
  using namespace bms::python;
  // A notebook may hold elements until the interpreter ends, which is no leak.
  nb::set_leak_warnings(false);
  forward_warnings_and_errors();
  module.attr("version") = BMS_PROJECT_VERSION;
  Functions functions(module);
  for (const auto add : {add_group, add_fields, add_transform, add_charges, add_frames,
                         add_rotating, add_extraction, add_files}) {
    add(functions);
  }
}

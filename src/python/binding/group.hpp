// Elements and generators, which the other parts take and give too.
#pragma once

#include "bms/group.hpp"
#include "data.hpp"

namespace bms::python {

/// Python's `BmsElement` holds ours as its `_element`.
template <>
struct Convert<BmsElement> {
  static BmsElement load(nb::handle value, Name name) {
    const nb::object element = checked("one_of", value, name, "BmsElement");
    return nb::cast<const BmsElement&>(nb::getattr(element, "_element"));
  }
  static nb::object dump(BmsElement g) {
    return exported("BmsElement").attr("_holding")(nb::cast(std::move(g)));
  }
};

const char* describe(auto& visit, BmsGenerator& generator) {
  visit("supertranslation", generator.supertranslation);
  visit("rotation", generator.rotation);
  visit("boost", generator.boost);
  return "BmsGenerator";
}

}  // namespace bms::python

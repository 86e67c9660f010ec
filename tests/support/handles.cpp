#include "support/handles.hpp"

namespace support {

Owned<mcs_options> options(const OptionList& values) {
  auto result = make<mcs_options>(mcs_options_create);
  for (const auto& [key, value] : values) {
    if (const auto* integer = std::get_if<int>(&value)) {
      ok(mcs_options_set_int(result, key.c_str(), *integer));
    } else if (const auto* real = std::get_if<double>(&value)) {
      ok(mcs_options_set_real(result, key.c_str(), *real));
    } else if (const auto* word = std::get_if<std::string>(&value)) {
      ok(mcs_options_set_text(result, key.c_str(), word->c_str()));
    } else {
      const auto& reals = std::get<std::vector<double>>(value);
      ok(mcs_options_set_reals(result, key.c_str(), std::ssize(reals), reals.data()));
    }
  }
  return result;
}

}  // namespace support

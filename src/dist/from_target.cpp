// Reads the option "method", and hands the other options to that method.
#include "dist/from_target.hpp"

#include "base/error.hpp"
#include "dist/adaptive_rejection.hpp"
#include "dist/grid.hpp"
#include "dist/inversion.hpp"

namespace mcs {

const OptionTable& from_target_options() {
  static const OptionTable table{
      "dist",
      {choice_option(
          "method", {"auto", "inversion", "adaptive_rejection", "grid"},
          "How mcs_dist_from_target works; auto is inversion in one dimension and a grid in several.")}};
  return table;
}

SharedDist dist_from_target(const Target& target, const Options& options) {
  target.check_complete();
  Options rest = options;
  Options choice;
  choice.values.insert(rest.values.extract("method"));
  std::string method = Settings(choice, {&from_target_options()}).text("method");
  if (method == "auto") method = target.dim() == 1 ? "inversion" : "grid";
  if (method == "grid") return grid_from_target(target, rest);
  if (target.dim() != 1) {
    fail(Fault::option, "option \"method\" is \"", method,
         "\", which needs a target of one dimension; this one has ", target.dim());
  }
  return method == "inversion" ? inversion_from_target(target, rest)
                               : adaptive_rejection_from_target(target, rest);
}

}  // namespace mcs

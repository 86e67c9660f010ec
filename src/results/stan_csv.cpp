#include "results/stan_csv.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/files.hpp"
#include "results/run_facts.hpp"

namespace mcs {
namespace {

// Trace keys with their columns, in Stan's order.
constexpr std::array<std::pair<std::string_view, std::string_view>, 7> kTraceColumns{{
    {"log_density", "lp__"},
    {"acceptance", "accept_stat__"},
    {"step_size", "stepsize__"},
    {"tree_depth", "treedepth__"},
    {"leapfrog_steps", "n_leapfrog__"},
    {"divergent", "divergent__"},
    {"energy", "energy__"},
}};

// theta[1] becomes theta.1, and both a[1,2] and a[1][2] become a.1.2.
std::string with_dotted_indices(std::string name) {
  std::string indices;
  while (name.ends_with(']')) {
    const size_t open = name.find_last_not_of("0123456789,", name.size() - 2);
    if (open == std::string::npos || open == 0 || name[open] != '[' || open + 2 == name.size()) break;
    indices.insert(0, concat(".", name.substr(open + 1, name.size() - open - 2)));
    name.resize(open);
  }
  std::ranges::replace(indices, ',', '.');
  return name + indices;
}

// A control character becomes its symbol in Unicode, from U+2400 on. An escape such as \n could not be told
// from a name in TeX.
std::string with_control_pictures(std::string_view name) {
  std::string text;
  for (const char c : name) {
    if (static_cast<unsigned char>(c) < 0x20) {
      text += {'\xE2', '\x90', static_cast<char>(0x80 + c)};
    } else {
      text += c;
    }
  }
  return text;
}

std::span<const double> tuned(const RunRecord& record, size_t chain, std::string_view key) {
  if (chain >= record.tuning.size()) return {};
  const auto found = record.tuning[chain].find(key);
  return found == record.tuning[chain].end() ? std::span<const double>() : found->second;
}

// A diagonal has at most one number for each parameter. Only simplexes, which have fewer coordinates than
// parameters, can make a matrix as small, and then the run's record decides.
size_t metric_rows(const Draws& draws, size_t chain) {
  const size_t size = tuned(draws.record(), chain, "inverse_metric").size();
  const auto side = static_cast<size_t>(std::lround(std::sqrt(size)));
  const bool dense = size > draws.dim() || (2 * side >= draws.dim() && draws.record().dense_metric);
  return dense && side * side == size ? side : 1;
}

// The settings that readers of CmdStan's files look up. The version is that of the layout.
std::string configuration(const Draws& draws, std::optional<size_t> chain) {
  const RunRecord& record = draws.record();
  const auto warmup = find_fact(record, draws.chains(), "warmup");
  std::string text = concat("# Written by mcsample " MCSAMPLE_VERSION " in the layout of CmdStan\n",
                            "# stan_version_major = 2\n# stan_version_minor = 26\n# stan_version_patch = 0\n",
                            "# model = mcsample\n# method = sample\n#   sample\n",
                            "#     num_samples = ", draws.length() * record.thin, "\n",
                            "#     num_warmup = ", with_decimals(warmup ? value_of(*warmup, chain) : 0, 0),
                            "\n", "#     save_warmup = 0\n", "#     thin = ", record.thin, "\n");
  if (record.method == "nuts") {
    text += concat("#     algorithm = hmc\n#       hmc\n#         engine = nuts\n#         metric = ",
                   metric_rows(draws, chain.value_or(0)) > 1 ? "dense_e" : "diag_e", "\n");
  } else {
    // Stan's name for output without the columns of Hamiltonian Monte Carlo.
    text += "#     algorithm = fixed_param\n";
  }
  return concat(text, "# id = ", chain.value_or(0) + 1, "\n");
}

void write_comment_rows(FileWriter& file, std::span<const double> values, size_t rows) {
  for (size_t r = 0; r < rows; ++r) {
    std::string line = "#";
    for (const double value : Chains{values, rows}[r]) {
      line += line.size() == 1 ? " " : ", ";
      append_number(line, value);
    }
    file.write(line + '\n');
  }
}

void write_adaptation(FileWriter& file, const Draws& draws, size_t chain) {
  const auto step_size = tuned(draws.record(), chain, "step_size");
  const auto metric = tuned(draws.record(), chain, "inverse_metric");
  if (step_size.empty() || metric.empty()) return;
  const size_t rows = metric_rows(draws, chain);
  file.write(concat("# Adaptation terminated\n# Step size = ", step_size[0], "\n# ",
                    rows > 1 ? "Elements" : "Diagonal elements", " of inverse mass matrix:\n"));
  write_comment_rows(file, metric, rows);
}

}  // namespace

// The shortest text that reads back exactly, with whole numbers in full for readers that parse counts as
// integers.
void append_number(std::string& line, double value) {
  if (std::isnan(value)) {
    line += "NaN";
    return;
  }
  std::array<char, 32> buffer{};
  char* const begin = buffer.data();
  const bool whole = std::abs(value) < 1e15 && value == std::trunc(value);
  const auto end = whole ? std::to_chars(begin, begin + buffer.size(), value, std::chars_format::fixed)
                         : std::to_chars(begin, begin + buffer.size(), value);
  line.append(begin, end.ptr);
}

// A spreadsheet would run a cell that starts like a formula, and readers take a line for a comment if # is
// its first sign, so an apostrophe goes first. Quoting is that of RFC 4180, but Stan's readers go by lines.
std::string column_name(const std::string& name) {
  std::string text = with_control_pictures(with_dotted_indices(name));
  if (text.find_first_of("=+-@#'\",;| ") == 0) text.insert(0, 1, '\'');
  if (text.find_first_of(",\"'#;|") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

void write_stan_csv(const Draws& draws, std::optional<size_t> chain, std::string_view path) {
  std::vector<const Trace*> traces;
  std::string line;
  for (const auto& [key, column] : kTraceColumns) {
    if (const Trace* trace = find_trace(draws.record(), key)) {
      traces.push_back(trace);
      line += concat(column, ",");
    }
  }
  if (!chain) line += "chain__,";
  for (size_t q = 0; q < draws.quantities(); ++q) line += column_name(draws.name(q)) + ',';
  if (line.empty()) fail(Fault::unsupported, "these draws have no quantities to write");

  FileWriter file(path);
  const auto add = [&](double value) {
    append_number(line, value);
    line += ',';
  };
  const auto end_line = [&] {
    line.back() = '\n';
    file.write(line);
    line.clear();
  };
  file.write(configuration(draws, chain));
  end_line();
  if (chain) write_adaptation(file, draws, *chain);

  const size_t first = chain.value_or(0) * draws.length();
  const size_t count = (chain ? 1 : draws.chains()) * draws.length();
  for (size_t i = first; i < first + count; ++i) {
    for (const Trace* trace : traces) add(trace->values[i]);
    if (!chain) line += concat(i / draws.length() + 1, ",");
    for (const Columns* columns : {&draws.parameters(), &draws.derived()}) {
      const size_t size = columns->names.size();
      for (size_t j = 0; j < size; ++j) add(columns->values[i * size + j]);
    }
    end_line();
  }
  file.commit();
}

}  // namespace mcs

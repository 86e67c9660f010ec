// Writes BIF in the layout of the public repositories, with labelled rows, whose order no reader can mistake.
#include "base/error.hpp"
#include "base/files.hpp"
#include "graphical/bif.hpp"
#include "graphical/bif_table.hpp"

namespace mcs {
namespace {

void check_limit(size_t count, size_t limit, std::string_view things) {
  if (count > limit)
    fail(Fault::unsupported, "the file would have more than ", limit, " ", things,
         ", and so could not be read back");
}

std::string variable_block(const Network::Variable& variable) {
  std::string states;
  for (const std::string& state : variable.state_names)
    states += (states.empty() ? "" : ", ") + bif::spelling(state);
  return concat("variable ", bif::spelling(variable.name), " {\n  type discrete [ ",
                variable.state_names.size(), " ] { ", states, " };\n}\n");
}

std::string heading(const Network& network, const Network::Variable& variable) {
  std::string parents;
  for (const uint32_t parent : variable.parents())
    parents += (parents.empty() ? " | " : ", ") + bif::spelling(network.variables[parent].name);
  return concat("probability ( ", bif::spelling(variable.name), parents, " ) {\n");
}

std::string row_line(const Network& network, const Network::Variable& variable, size_t row) {
  const size_t states = variable.state_names.size();
  std::string line = variable.parents().empty() ? "  table" : "  " + bif::row_label(network, variable, row);
  for (size_t state = 0; state < states; ++state)
    line += concat(state == 0 ? " " : ", ", variable.table.values[row * states + state]);
  return line + ";\n";
}

void check_writable(const Network& network) {
  if (network.variables.empty()) fail(Fault::argument, "the network has no variables");
  size_t entries = 0;
  for (const auto& variable : network.variables) entries += variable.table.values.size();
  check_limit(entries, kMostBifEntries, "table entries");
  check_limit(network.state_count(), kMostBifStates, "states");
}

template <class Sink>
void spell_out(const Network& network, Sink sink) {
  size_t bytes = 0;
  const auto write = [&](std::string_view text) {
    bytes += text.size();
    check_limit(bytes, kLargestBif, "bytes");
    sink(text);
  };
  write("network unknown {\n}\n");
  for (const auto& variable : network.variables) write(variable_block(variable));
  for (const auto& variable : network.variables) {
    write(heading(network, variable));
    const size_t rows = variable.table.values.size() / variable.state_names.size();
    for (size_t row = 0; row < rows; ++row) write(row_line(network, variable, row));
    write("}\n");
  }
}

}  // namespace

std::string bif_text(const Network& network) {
  check_writable(network);
  std::string whole;
  spell_out(network, [&](std::string_view text) { whole += text; });
  return whole;
}

void write_bif(const Network& network, std::string_view path) {
  check_writable(network);
  FileWriter file(path);
  spell_out(network, [&](std::string_view text) { file.write(text); });
  file.commit();
}

}  // namespace mcs

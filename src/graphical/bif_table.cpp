// The three forms of probabilities in BIF: labelled rows, `default` and `table`.
#include "graphical/bif_table.hpp"

#include <algorithm>
#include <charconv>

#include "graphical/network_building.hpp"

namespace mcs::bif {
namespace {

std::optional<double> number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (end != text.data() + text.size()) return std::nullopt;
  if (error == std::errc{}) return value;
  const bool underflow = text.find("e-") != kNone || text.find("E-") != kNone;
  return underflow && !text.starts_with('-') ? std::optional(0.0) : std::nullopt;
}

bool has_decimal_comma(std::string_view text) {
  if (text.find('.') != kNone) return false;
  for (size_t at = text.find("0,"); at != kNone; at = text.find("0,", at + 1)) {
    if (at + 2 < text.size() && text[at + 2] >= '0' && text[at + 2] <= '9') return true;
  }
  return false;
}

// Rows are kept as they come, so that the table is allocated only once the block is known to fill it.
class TableReader {
 public:
  TableReader(Scanner& scanner, const Network& network, std::span<const Declaration> declarations,
              uint32_t variable)
      : scanner_(scanner),
        network_(network),
        declarations_(declarations),
        variable_(network.variables[variable]),
        states_(network.states[variable]),
        rows_(static_cast<size_t>(table_size(variable_.table.scope, network.states)) / states_),
        seen_(rows_) {}

  std::vector<double> read() {
    const size_t opening = scanner_.place() - 1;
    for (Token token = scanner_.next(); !token.is('}'); token = scanner_.next()) {
      statement_ = token.place;
      if (token.is('(')) {
        read_row(read_label());
      } else if (token.is("table")) {
        read_whole();
      } else if (token.is("default")) {
        read_default();
      } else if (token.is("property")) {
        scanner_.skip_property(true);
      } else if (variable_.parents().empty() && number(token.text)) {
        scanner_.go_to(token.place);
        read_row(0);
      } else if (!token.is(';')) {
        scanner_.refuse_token(token,
                              "a row such as (yes) 0.2, 0.8; or \"table\", \"default\" or \"property\"");
      }
    }
    if (default_.empty() && given_.size() < rows_) {
      if (given_.empty()) scanner_.refuse(opening, "the block of ", name(), " holds no probabilities");
      scanner_.refuse(opening, row_name(std::find(seen_.begin(), seen_.end(), false) - seen_.begin()),
                      " is missing, and there is no default; ", given_.size(), " of ", rows_,
                      " rows are given");
    }
    return assemble();
  }

 private:
  std::string name() const { return in_quotes(variable_.name); }

  std::string row_name(size_t row) const {
    if (variable_.parents().empty()) return "the table of " + name();
    return concat("the row ", row_label(network_, variable_, row), " of ", name());
  }

  [[noreturn]] void refuse_values(const std::string& cause) const {
    const bool commas = has_decimal_comma(scanner_.text_since(statement_));
    scanner_.refuse(statement_, cause, commas ? "; if these are decimal commas, write 0.5 for 0,5" : "");
  }

  [[noreturn]] void refuse_label() const {
    scanner_.refuse(statement_, "a row of ", name(),
                    " must name one state for each of its parents, of which it has ",
                    variable_.parents().size());
  }

  std::optional<size_t> find(uint32_t parent, std::string_view state) const {
    const auto name_of = [&](State s) -> std::string_view {
      return network_.variables[parent].state_names[s];
    };
    const auto& sorted = declarations_[parent].by_name;
    const auto found = std::ranges::lower_bound(sorted, state, {}, name_of);
    if (found == sorted.end() || name_of(*found) != state) return std::nullopt;
    return *found;
  }

  size_t read_state(uint32_t parent, bool is_last) {
    Token token = scanner_.next_state(declarations_[parent].spaced);
    if (!token.is_name()) refuse_label();
    const size_t close = token.kind == Token::Kind::word ? token.text.rfind(')') : kNone;
    // A parenthesis is part of the name only if that is a state, and the label can still be closed.
    if (close != kNone && (!find(parent, token.text) || (is_last && !scanner_.is_next(')')))) {
      if (!is_last) refuse_label();
      scanner_.go_to(token.place + close);
      token.text = token.text.substr(0, close);
      while (token.text.ends_with(' ')) token.text.remove_suffix(1);
    }
    const auto state = find(parent, token.text);
    if (!state) scanner_.refuse(token.place, unknown_state(network_.variables[parent], token.text));
    return *state;
  }

  size_t read_label() {
    size_t row = 0;
    for (const uint32_t parent : variable_.parents())
      row = row * network_.states[parent] + read_state(parent, parent == variable_.parents().back());
    if (!scanner_.accept(')')) refuse_label();
    return row;
  }

  // Appends up to `most` numbers, and returns how many there were.
  size_t read_numbers(std::vector<double>& values, size_t most) {
    size_t count = 0;
    Token token = scanner_.next();
    for (; !token.is(';') && !token.is('}'); token = scanner_.next()) {
      const auto value = number(token.text);
      if (!value) scanner_.refuse_token(token, "a probability such as 0.25, or \";\"");
      if (++count <= most) values.push_back(*value);
    }
    if (token.is('}')) scanner_.go_to(token.place);
    return count;
  }

  // Appends one row to `values`, or says what is wrong with it.
  std::optional<std::string> read_probabilities(std::vector<double>& values) {
    const size_t count = read_numbers(values, states_);
    if (count != states_)
      return concat("has ", count, count == 1 ? " value" : " values", " for ", states_, " states");
    return normalise_row(std::span(values).last(states_));
  }

  void note_given(size_t row) {
    if (seen_[row]) scanner_.refuse(statement_, row_name(row), " is given twice");
    seen_[row] = true;
    given_.push_back(static_cast<uint32_t>(row));
  }

  void read_row(size_t row) {
    note_given(row);
    if (const auto fault = read_probabilities(values_)) refuse_values(row_name(row) + " " + *fault);
  }

  void read_default() {
    if (!default_.empty()) scanner_.refuse(statement_, "the default of ", name(), " is given twice");
    if (const auto fault = read_probabilities(default_))
      refuse_values("the default of " + name() + " " + *fault);
  }

  bool is_row_by_row(std::span<double> values) const {
    for (size_t row = 0; row < rows_; ++row) {
      if (normalise_row(values.subspan(row * states_, states_))) return false;
    }
    return true;
  }

  // A `table` counts through the variables as the heading lists them: the child slowest, the last parent
  // fastest.
  void read_whole() {
    std::vector<double> whole;
    const size_t size = rows_ * states_;
    const size_t count = read_numbers(whole, size);
    if (count != size)
      refuse_values(concat("the table of ", name(), " needs ", size, " values, but has ", count));
    for (size_t row = 0; row < rows_; ++row) {
      note_given(row);
      for (size_t state = 0; state < states_; ++state) values_.push_back(whole[state * rows_ + row]);
      if (const auto fault = normalise_row(std::span(values_).last(states_))) {
        refuse_values(concat(row_name(row), " ", *fault,
                             is_row_by_row(whole)
                                 ? "; the values seem to go row by row, but a table lists those of "
                                   "the first state for all rows, then those of the second"
                                 : ""));
      }
    }
  }

  std::vector<double> assemble() const {
    std::vector<double> table(rows_ * states_);
    if (given_.size() < rows_) {
      for (size_t row = 0; row < rows_; ++row) std::ranges::copy(default_, &table[row * states_]);
    }
    for (size_t i = 0; i < given_.size(); ++i)
      std::copy_n(&values_[i * states_], states_, &table[given_[i] * states_]);
    return table;
  }

  Scanner& scanner_;
  const Network& network_;
  std::span<const Declaration> declarations_;
  const Network::Variable& variable_;
  size_t states_;
  size_t rows_;
  size_t statement_ = 0;  // where the current one starts
  std::vector<bool> seen_;
  std::vector<uint32_t> given_;  // the rows in `values_`
  std::vector<double> values_;
  std::vector<double> default_;
};

}  // namespace

std::vector<double> read_table(Scanner& scanner, const Network& network,
                               std::span<const Declaration> declarations, uint32_t variable) {
  scanner.go_to(declarations[variable].rows);
  return TableReader(scanner, network, declarations, variable).read();
}

std::string row_label(const Network& network, const Network::Variable& variable, size_t row) {
  auto stride =
      static_cast<size_t>(table_size(variable.table.scope, network.states)) / variable.state_names.size();
  std::string label = "(";
  for (const uint32_t parent : variable.parents()) {
    stride /= network.states[parent];
    if (label.size() > 1) label += ", ";
    label += spelling(network.variables[parent].state_names[row / stride]);
    row %= stride;
  }
  return label + ")";
}

}  // namespace mcs::bif

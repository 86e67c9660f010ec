#include "base/options.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/error.hpp"

namespace mcs {
namespace {

constexpr std::array<std::string_view, 4> kTypeNames = {"int", "real", "text", "reals"};

std::string_view type_name(const OptionRow& row) {
  return row.type == OptionType::object ? row.choices[0] : kTypeNames.at(static_cast<size_t>(row.type));
}

std::string_view type_name(const OptionValue& value) {
  const auto* object = std::get_if<OptionObject>(&value);
  return object != nullptr ? object->type : kTypeNames.at(value.index() - 1);
}

std::string value_text(const OptionValue& value) {
  if (const auto* integer = std::get_if<int64_t>(&value)) return to_text(*integer);
  if (const auto* real = std::get_if<double>(&value)) return to_text(*real);
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* reals = std::get_if<std::vector<double>>(&value)) return to_text(*reals);
  return std::holds_alternative<OptionObject>(value) ? "an object" : "unset";
}

std::string range_text(const OptionRow& row) {
  if (row.type == OptionType::object) return "any";
  if (row.type == OptionType::text && row.choices.empty()) return "any but the empty text";
  if (row.type == OptionType::text) {
    std::string text;
    for (const std::string_view choice : row.choices) text += concat(text.empty() ? "" : ", ", choice);
    return text;
  }
  if (row.type == OptionType::integer) {
    const std::string least = with_decimals(row.least, 0);
    return std::isinf(row.most) ? least + " or more" : concat(least, " to ", with_decimals(row.most, 0));
  }
  if (row.closed) return concat(row.least, " to ", row.most);
  if (std::isinf(row.least) && std::isinf(row.most)) return "finite";
  if (std::isinf(row.most)) return concat("finite and above ", row.least);
  return concat("above ", row.least, " and below ", row.most);
}

// An int serves as a real, and a real and an array of one serve as each other.
OptionValue converted(const OptionRow& row, OptionValue value) {
  const bool wants_reals = row.type == OptionType::real || row.type == OptionType::reals;
  if (const auto* integer = std::get_if<int64_t>(&value); integer != nullptr && wants_reals) {
    value = static_cast<double>(*integer);
  }
  if (const auto* real = std::get_if<double>(&value); real != nullptr && row.type == OptionType::reals) {
    return std::vector<double>{*real};
  }
  if (const auto* reals = std::get_if<std::vector<double>>(&value);
      reals != nullptr && reals->size() == 1 && row.type == OptionType::real) {
    return reals->front();
  }
  return value;
}

void check_value(const OptionRow& row, const OptionValue& value) {
  if (type_name(value) != type_name(row)) {
    fail(Fault::option, "option \"", row.key, "\" was set as ", type_name(value), " (", value_text(value),
         "); it must be set as ", type_name(row));
  }
  const auto refuse = [&](const std::string& what) {
    fail(Fault::option, "option \"", row.key, "\" ", what, "; it must be ", range_text(row));
  };
  const auto inside = [&](double x) {
    return row.closed ? x >= row.least && x <= row.most : x > row.least && x < row.most;
  };
  if (const auto* integer = std::get_if<int64_t>(&value)) {
    const auto x = static_cast<double>(*integer);
    if (x < row.least || x > row.most) refuse(concat("is ", *integer));
  } else if (const auto* real = std::get_if<double>(&value)) {
    if (!inside(*real)) refuse(concat("is ", *real));
  } else if (const auto* reals = std::get_if<std::vector<double>>(&value)) {
    const auto bad = std::ranges::find_if_not(*reals, inside);
    if (bad != reals->end()) refuse(concat("has ", *bad, " at index ", bad - reals->begin()));
  } else if (const auto* text = std::get_if<std::string>(&value)) {
    if (row.choices.empty() && text->empty()) refuse("is empty");
    if (!row.choices.empty() && std::ranges::count(row.choices, *text) == 0) {
      fail(Fault::option, "option \"", row.key, "\" is \"", *text, "\"; ", suggestion(*text, row.choices));
    }
  }
}

template <class Number>
OptionValue as_value(std::variant<std::monostate, Number> fallback) {
  return std::visit([](auto value) { return OptionValue(value); }, fallback);
}

}  // namespace

OptionRow int_option(std::string_view key, std::variant<std::monostate, int64_t> fallback, double least,
                     double most, std::string_view meaning) {
  return {key, OptionType::integer, as_value(fallback), least, most, {}, meaning};
}

OptionRow real_option(std::string_view key, std::variant<std::monostate, double> fallback, double above,
                      double below, std::string_view meaning) {
  return {key, OptionType::real, as_value(fallback), above, below, {}, meaning};
}

OptionRow reals_option(std::string_view key, double above, double below, std::string_view meaning) {
  return {key, OptionType::reals, kAutomatic, above, below, {}, meaning};
}

OptionRow closed(OptionRow row) {
  row.closed = true;
  return row;
}

OptionRow text_option(std::string_view key, std::string_view meaning) {
  return {key, OptionType::text, kAutomatic, 0, 0, {}, meaning};
}

OptionRow object_option(std::string_view key, std::string_view type, std::string_view meaning) {
  return {key, OptionType::object, kAutomatic, 0, 0, {type}, meaning};
}

OptionRow choice_option(std::string_view key, std::vector<std::string_view> choices,
                        std::string_view meaning) {
  OptionValue fallback = std::string(choices.front());
  return {key, OptionType::text, std::move(fallback), 0, 0, std::move(choices), meaning};
}

std::string describe(const OptionTable& table) {
  std::string text;
  for (const OptionRow& row : table.rows) {
    text += concat(table.name, "\t", row.key, "\t", type_name(row), "\t", value_text(row.fallback), "\t",
                   range_text(row), "\t", row.meaning, "\n");
  }
  return text;
}

Settings::Settings(const Options& options, const std::vector<const OptionTable*>& tables)
    : progress_(options.progress) {
  std::vector<std::string_view> keys;
  for (const OptionTable* table : tables) {
    for (const OptionRow& row : table->rows) {
      keys.push_back(row.key);
      const auto given = options.values.find(row.key);
      if (given == options.values.end()) {
        values_[row.key] = row.fallback;
      } else {
        check_value(row, values_[row.key] = converted(row, given->second));
      }
    }
  }
  for (const auto& [key, value] : options.values) {
    if (!values_.contains(key)) {
      fail(Fault::option, "option \"", key, "\" is not used by this call; ",
           key == "seed" ? "a seed is given to mcs_stream_create" : suggestion(key, keys));
    }
  }
}

const OptionObject& Settings::required_object(std::string_view key) const {
  if (!has(key)) fail(Fault::option, "this method needs the option \"", key, "\"");
  return std::get<OptionObject>(at(key));
}

std::span<const double> Settings::reals(std::string_view key) const {
  if (!has(key)) return {};
  return std::get<std::vector<double>>(at(key));
}

}  // namespace mcs

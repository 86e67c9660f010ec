// Cuts the text of a BIF file into tokens, and reports faults with their lines.
#pragma once

#include <deque>
#include <string>
#include <string_view>

#include "base/text.hpp"

namespace mcs::bif {

inline constexpr size_t kNone = std::string_view::npos;

struct Token {
  enum class Kind { end, mark, word, quoted };  // a mark is one of { } ( ) ; |

  Kind kind;
  std::string_view text;
  size_t place;  // in the scanner's text

  bool is(char mark) const { return kind == Kind::mark && text[0] == mark; }
  // In any case.
  bool is(std::string_view keyword) const;
  bool is_name() const { return kind == Kind::word || kind == Kind::quoted; }
};

// Commas count as blanks. Tokens are valid for as long as the scanner is.
class Scanner {
 public:
  // Refuses what is too large, or no text of this format.
  Scanner(std::string_view bytes, std::string_view path);

  Token next();
  // As next, but a word may hold parentheses, as the interval (0,5] does; and if `spaced`, blanks too.
  Token next_state(bool spaced);
  bool is_next(char mark);
  // Passes over `mark` if it comes next.
  bool accept(char mark);
  void expect(char mark, std::string_view purpose);

  // After the keyword `property`. Among rows, one that lacks its semicolon ends before the next row.
  void skip_property(bool among_rows);
  // The rest of a probability block, after its opening brace.
  void skip_rows();
  // Passes over the next line if it is free text between blocks.
  bool skip_remark();

  size_t place() const { return place_; }
  void go_to(size_t place) { place_ = place; }
  std::string_view text_since(size_t place) const { return rest(place).substr(0, place_ - place); }
  size_t line_of(size_t place) const;

  template <class... Parts>
  [[noreturn, gnu::cold]] void refuse(size_t place, const Parts&... parts) const {
    refuse_with(place, concat(parts...));
  }
  [[noreturn]] void refuse_token(const Token& found, std::string_view expected) const;

 private:
  [[noreturn]] void refuse_with(size_t place, const std::string& cause) const;
  std::string_view rest(size_t place) const { return std::string_view(text_).substr(place); }
  size_t gap_at(size_t place) const;
  bool ends_word(size_t place) const;
  void skip_gaps();
  size_t closing_quote(size_t opening, bool on_its_line) const;
  Token quoted();
  void skip_property_quote(size_t start);

  std::string_view path_;
  std::string text_;  // its terminating zero, the only one, stops every scan
  size_t place_ = 0;
  std::deque<std::string> unescaped_;
};

// Refuses a file of more than kLargestBif bytes.
void check_size(size_t bytes, std::string_view path);

// A name as it must be written for the scanner to give it back.
std::string spelling(std::string_view name);

}  // namespace mcs::bif

// The lexical rules of BIF: blanks, comments, words, quotes and properties.
#include "graphical/bif_scanner.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/error.hpp"
#include "graphical/bif.hpp"
#include "graphical/bif_encoding.hpp"
#include "graphical/network_building.hpp"

namespace mcs::bif {
namespace {

enum class Sort : uint8_t { letter, blank, mark, quote, end, lead };  // a lead may start a gap or a comment

constexpr auto kSorts = [] {
  std::array<Sort, 256> sorts{};
  for (const uint8_t c : std::string_view(" \t\n\v\f,")) sorts[c] = Sort::blank;
  for (const uint8_t c : std::string_view("{}();|")) sorts[c] = Sort::mark;
  for (const uint8_t c : std::string_view("/\xC2\xE2\xEF")) sorts[c] = Sort::lead;
  sorts['"'] = Sort::quote;
  sorts[0] = Sort::end;
  return sorts;
}();

Sort sort_of(char c) { return kSorts[static_cast<uint8_t>(c)]; }

bool is_alphanumeric(char c) { return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z'); }

bool is_comment(std::string_view text) { return text.starts_with("//") || text.starts_with("/*"); }

std::string subject(std::string_view path) { return path.empty() ? "the input" : concat("\"", path, "\""); }

// Undoes \", \\ and \xHH. Any other backslash stands for itself.
std::string unescape(std::string_view text) {
  std::string name;
  for (size_t i = 0; i < text.size(); ++i) {
    const std::string_view escape = text.substr(i, 4);
    const char* end = escape.data() + escape.size();
    uint8_t byte = 0;
    if (escape.starts_with("\\\"") || escape.starts_with("\\\\")) {
      name += text[++i];
    } else if (escape.starts_with("\\x") && escape.size() == 4 &&
               std::from_chars(escape.data() + 2, end, byte, 16).ptr == end && byte != 0) {
      name += static_cast<char>(byte);
      i += 3;
    } else {
      name += text[i];
    }
  }
  return name;
}

}  // namespace

bool Token::is(std::string_view keyword) const {
  const auto same = [](char c, char lower) { return c == lower || c == lower - 'a' + 'A'; };
  return kind == Kind::word && std::ranges::equal(text, keyword, same);
}

void check_size(size_t bytes, std::string_view path) {
  if (bytes > kLargestBif)
    fail(Fault::format, subject(path), " has ", bytes, " bytes; the limit is ", kLargestBif);
}

Scanner::Scanner(std::string_view bytes, std::string_view path) : path_(path) {
  check_size(bytes.size(), path);
  std::string_view format = other_format(bytes);
  if (format.empty()) {
    text_ = decode(bytes);
    format = other_format(text_);
  }
  if (!format.empty()) refuse(0, "the file is ", format);
  if (const size_t zero = text_.find('\0'); zero != kNone)
    refuse(zero, "there is a zero byte, so this is not text");
}

// The length of the blank at `place`, if there is one. Pasted text brings no-break spaces, zero-width spaces
// and byte-order marks.
size_t Scanner::gap_at(size_t place) const {
  const Sort sort = sort_of(text_[place]);
  if (sort != Sort::lead) return sort == Sort::blank ? 1 : 0;
  for (const std::string_view gap : {"\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF", "\xEF\xBB\xBF"}) {
    if (rest(place).starts_with(gap)) return gap.size();
  }
  return 0;
}

bool Scanner::ends_word(size_t place) const {
  const Sort sort = sort_of(text_[place]);
  return sort != Sort::letter && (sort != Sort::lead || gap_at(place) > 0 || is_comment(rest(place)));
}

void Scanner::skip_gaps() {
  while (true) {
    if (const size_t gap = gap_at(place_); gap > 0) {
      place_ += gap;
    } else if (text_[place_] != '/' || !is_comment(rest(place_))) {
      return;
    } else if (text_[place_ + 1] == '/') {
      place_ = std::min(text_.find('\n', place_), text_.size());
    } else {
      const size_t close = text_.find("*/", place_ + 2);
      if (close == kNone) refuse(place_, "the comment that starts here has no \"*/\"");
      place_ = close + 2;
    }
  }
}

size_t Scanner::closing_quote(size_t opening, bool on_its_line) const {
  size_t escaped = kNone;
  for (size_t i = opening + 1; i < text_.size() && !(on_its_line && text_[i] == '\n'); ++i) {
    if (text_[i] == '"') return i;
    if (text_[i] != '\\') continue;
    if (text_[i + 1] == '"') escaped = i + 1;
    if (text_[i + 1] != '\n') ++i;
  }
  return escaped;  // as in "C:\networks\", from a writer that knows no escapes
}

Token Scanner::quoted() {
  const size_t start = place_;
  const size_t close = closing_quote(start, true);
  if (close == kNone) refuse(start, "a quotation mark is not closed on its line");
  place_ = close + 1;
  std::string_view name = rest(start + 1).substr(0, close - start - 1);
  if (name.empty()) refuse(start, "a name is empty");
  if (name.find('\\') != kNone) name = unescaped_.emplace_back(unescape(name));
  return {Token::Kind::quoted, name, start};
}

Token Scanner::next() {
  skip_gaps();
  const size_t start = place_;
  const Sort sort = sort_of(text_[start]);
  if (sort == Sort::end) return {Token::Kind::end, {}, start};
  if (sort == Sort::quote) return quoted();
  ++place_;
  if (sort == Sort::mark) return {Token::Kind::mark, text_since(start), start};
  while (!ends_word(place_)) ++place_;
  return {Token::Kind::word, text_since(start), start};
}

Token Scanner::next_state(bool spaced) {
  skip_gaps();
  const size_t start = place_;
  if (text_[start] != '(' && ends_word(start)) return next();
  bool in_interval = text_[start] == '(' || text_[start] == '[';
  size_t end = start;
  for (size_t i = start;; ++i) {
    const char c = text_[i];
    if (c == ')' || c == ']') in_interval = false;
    if (c == '(' || c == ')' || !ends_word(i)) {
      end = i + 1;
    } else if (!(c == ' ' && (spaced || in_interval)) && !(c == ',' && in_interval)) {
      break;
    }
  }
  place_ = end;
  return {Token::Kind::word, text_since(start), start};
}

bool Scanner::is_next(char mark) {
  skip_gaps();
  return text_[place_] == mark;
}

bool Scanner::accept(char mark) {
  if (!is_next(mark)) return false;
  ++place_;
  return true;
}

void Scanner::expect(char mark, std::string_view purpose) {
  if (!accept(mark)) refuse_token(next(), concat("\"", std::string_view(&mark, 1), "\" ", purpose));
}

// Properties are free text, so a quotation mark may stand alone, as for inches. Only a whole value in quotes
// may run over several lines.
void Scanner::skip_property_quote(size_t start) {
  if (place_ > start && (is_alphanumeric(text_[place_ - 1]) || text_[place_ - 1] == '\\')) return;
  size_t close = closing_quote(place_, true);
  if (close == kNone) {
    const size_t before = text_.find_last_not_of(" \t\n", place_ - 1);
    if (before >= start && text_[before] != '=') return;
    close = closing_quote(place_, false);
    if (close == kNone) refuse(place_, "a quotation mark in a property is never closed");
  }
  place_ = close;
}

void Scanner::skip_property(bool among_rows) {
  const size_t start = place_;
  size_t depth = 0;
  bool line_start = false;
  for (; place_ < text_.size(); ++place_) {
    const char c = text_[place_];
    if ((c == '}' && depth == 0) || (c == '(' && line_start && among_rows)) return;
    if (c == ';') {
      ++place_;
      return;
    }
    if (c == '{') ++depth;
    if (c == '}') --depth;
    if (c == '"') skip_property_quote(start);
    line_start = c == '\n' || (line_start && sort_of(c) == Sort::blank);
  }
  refuse(start, "the file ends inside the property that starts here; is it cut short?");
}

void Scanner::skip_rows() {
  const size_t opening = place_ - 1;
  bool at_start = true;
  for (Token token = next(); !token.is('}'); token = next()) {
    if (token.kind == Token::Kind::end)
      refuse_token(token, concat("\"}\" for the block of line ", line_of(opening)));
    if (token.is('{')) refuse(opening, "the block that starts here has no \"}\"");
    if (at_start && token.is("property")) {
      skip_property(true);
    } else {
      at_start = token.is(';');
    }
    while (!at_start && sort_of(text_[place_]) <= Sort::blank) ++place_;
  }
}

// The format allows any text between blocks. A line with a brace is more likely a block gone wrong.
bool Scanner::skip_remark() {
  skip_gaps();
  const size_t start = place_;
  const char first = text_[start];
  if (first == '\0') return false;
  if (first != '"') {
    const Token word = next();
    place_ = start;
    if (word.is(';') || word.is("network") || word.is("variable") || word.is("probability") ||
        word.is("property"))
      return false;
  }
  const bool is_marked = first == '#' || first == '%';
  size_t end = start;
  for (; end < text_.size() && text_[end] != '\n'; ++end) {
    if (is_marked) continue;
    if (is_comment(rest(end))) break;
    if (text_[end] == '{' || text_[end] == '}') return false;
  }
  place_ = end;
  return true;
}

size_t Scanner::line_of(size_t place) const { return 1 + std::ranges::count(rest(0).substr(0, place), '\n'); }

void Scanner::refuse_with(size_t place, const std::string& cause) const {
  fail(Fault::format, path_.empty() ? "" : subject(path_) + ", ", "line ", line_of(place), ": ", cause);
}

void Scanner::refuse_token(const Token& found, std::string_view expected) const {
  if (found.kind != Token::Kind::end)
    refuse(found.place, "expected ", expected, ", but found ", in_quotes(found.text));
  refuse(text_.find_last_not_of(" \t\n"), "expected ", expected, ", but the file ends; is it cut short?");
}

std::string spelling(std::string_view name) {
  // Some readers of BIF know no quotes, so they are left out wherever that is safe.
  const auto is_plain = [](char c) {
    return is_alphanumeric(c) || std::string_view("_-+.<>=/").find(c) != kNone;
  };
  if (std::ranges::all_of(name, is_plain) && name.find("//") == kNone) return std::string(name);
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string text = "\"";
  while (!name.empty()) {
    const size_t length = character_length(name);
    const auto byte = static_cast<uint8_t>(name[0]);
    if (length == 0 || byte < ' ') {
      text += {'\\', 'x', kDigits[byte / 16], kDigits[byte % 16]};
    } else {
      if (byte == '"' || byte == '\\') text += '\\';
      text += name.substr(0, length);
    }
    name.remove_prefix(std::max<size_t>(length, 1));
  }
  return text + '"';
}

}  // namespace mcs::bif

// A host whose C and C++ locales write a decimal comma, and group thousands with points.
#include <cstring>
#include <locale>
#include <sstream>

extern "C" {
#include "host.h"
}

namespace {

void check_state() {
  char half[8];
  std::snprintf(half, sizeof half, "%.1f", 0.5);
  REQUIRE(std::strcmp(half, "0,5") == 0);
  std::ostringstream text;
  text << 1234.5;
  REQUIRE(text.str() == "1.234,5");
}

}  // namespace

int main(int /*argc*/, char** argv) {
  std::locale::global(std::locale("de_DE"));
  require_plain_tour(argv[1], check_state);
}

// Prints the calibration table in Markdown, and fails if a row breaks a limit. docs/calibration.md has the
// rules.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <regex>

#include "calibration/ranks.hpp"
#include "calibration/tally.hpp"

namespace calibration {
namespace {

struct Request {
  int seeds = kFullSeeds;  // 0 for each row's quick number
  uint64_t first = 1;
  bool details = false;
  std::regex pattern{""};

  bool wants(const std::string& name) const { return std::regex_search(name, pattern); }
};

Request parse(const std::vector<std::string>& words) {
  Request request;
  for (size_t i = 0; i < words.size(); ++i) {
    if (words[i] == "--quick") {
      request.seeds = 0;
    } else if (words[i] == "--details") {
      request.details = true;
    } else if (words[i] == "--seeds") {
      request.seeds = std::max(1, std::stoi(words.at(++i)));
    } else if (words[i] == "--first") {
      request.first = std::stoull(words.at(++i));
    } else if (words[i].starts_with("-")) {
      throw std::invalid_argument(
          "usage: calibration [--quick | --seeds N] [--first SEED] [--details] [PATTERN]");
    } else {
      request.pattern = words[i];
    }
  }
  return request;
}

const char* kind_name(Kind kind) {
  if (kind == Kind::healthy) return "healthy";
  return kind == Kind::hostile ? "hostile" : "unseen";
}

struct Score {
  int passed = 0, failed = 0;
  void add(bool good) { ++(good ? passed : failed); }
};

void print_row(const Row& row, const Request& request, Score& score) {
  const std::clock_t start = std::clock();
  const auto tallies = tally(row, request.first, request.seeds > 0 ? request.seeds : row.quick_seeds);
  for (size_t q = 0; q < tallies.size(); ++q) {
    const Tally& t = tallies[q];
    std::printf("| %s | %s | %s | %s | %.1f | %.1f | %.1f | %.2f |", row.method.c_str(), row.problem.c_str(),
                row.quantities[q].c_str(), kind_name(row.kind), 100 * t.covered / t.runs,
                100 * t.warned / t.runs, 100 * t.silently_wrong / t.runs, t.error_ratio());
    if (request.details) {
      std::printf(" %.1f ms;", 1e3 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / t.runs);
      for (const auto& [code, count] : t.codes) std::printf(" code %d: %d", code, count);
    }
    const std::string faults = t.faults(row.kind);
    std::printf("%s%s\n", faults.empty() ? "" : " FAILS: ", faults.c_str());
    if (row.kind != Kind::unseen) score.add(faults.empty());
  }
  std::fflush(stdout);
}

// The judge must catch errors that are too small, errors that are too large, and constant warnings.
void check_the_judge(Score& score) {
  const auto fault = [](double real_sd, bool warns) {
    const Row row{"", "", Kind::healthy, {""}, [=](uint64_t seed) {
                    double x = 0;
                    ok(mcs_draw_normal(stream(seed), 0, real_sd, 1, &x));
                    return Outcomes{of_value({x, 1}, 0, std::vector<int32_t>(warns ? 1 : 0))};
                  }};
    return tally(row, 1, kFullSeeds)[0].faults(row.kind);
  };
  const bool good = fault(1, false).empty() && fault(1, true) == "warnings" &&
                    fault(0.7, false) == "coverage, stated error" &&
                    fault(1.4, false) == "wrong with no warning, coverage, stated error";
  if (!good) std::puts("FAILS: the judge passes a row that was made to be wrong");
  score.add(good);
}

void print_ranks(const Request& request, Score& score) {
  std::puts("\n| sampler | model | replications | least p-value | of |\n| --- | --- | --- | --- | --- |");
  for (const RankStudy& study : rank_studies()) {
    if (!request.wants("ranks " + study.sampler + " " + study.model)) continue;
    const int replications = request.seeds > 0 ? 2 * request.seeds : 60;
    const RankResult result = study.run(request.first, replications);
    const bool good = result.uniform != study.control;
    std::printf("| %s | %s | %d | %.2g | %s |%s\n", study.sampler.c_str(), study.model.c_str(), replications,
                result.least_p, result.quantity.c_str(), good ? "" : " FAILS");
    score.add(good);
  }
}

int run(const Request& request) {
  Rows rows;
  for (const auto add : {add_exact_sampler_rows, add_integration_rows, add_importance_rows, add_chain_rows,
                         add_evidence_rows, add_particle_rows, add_graphical_rows}) {
    add(rows);
  }
  Score score;
  check_the_judge(score);
  std::puts(
      "| method | problem | quantity | kind | covered % | warned % | wrong with no warning % | stated / real "
      "|\n"
      "| --- | --- | --- | --- | --- | --- | --- | --- |");
  for (const Row& row : rows) {
    if (request.wants(row.method + " " + row.problem)) print_row(row, request, score);
  }
  print_ranks(request, score);
  std::printf("\n%d passed, %d failed\n", score.passed, score.failed);
  return score.failed == 0 && score.passed > 1 ? 0 : 1;
}

}  // namespace
}  // namespace calibration

int main(int count, char** words) {
  try {
    return calibration::run(calibration::parse({words + 1, words + count}));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}

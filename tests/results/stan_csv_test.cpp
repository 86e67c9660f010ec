// The CSV's layout, and what happens to the file at its path.
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <bit>
#include <cfloat>
#include <sstream>
#include <thread>

#include "draws_fixtures.hpp"

namespace {

using namespace fixtures;
using support::ok;
using support::refused;
using testing::EndsWith;
using testing::HasSubstr;
namespace fs = std::filesystem;

std::string csv(const mcs_draws* draws, int64_t chain) {
  const Folder folder;
  ok(mcs_draws_write_csv(draws, chain, (folder.path / "out.csv").c_str()));
  return contents(folder.path / "out.csv");
}

TEST(StanCsv, OneChainHasStansLayout) {
  const auto draws = small_run();
  EXPECT_THAT(
      csv(draws, 1),
      EndsWith(
          "#     num_samples = 6\n"
          "#     num_warmup = 200\n"
          "#     save_warmup = 0\n"
          "#     thin = 3\n"
          "#     algorithm = hmc\n"
          "#       hmc\n"
          "#         engine = nuts\n"
          "#         metric = dense_e\n"
          "# id = 2\n"
          "lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__,theta.1,theta.2,y.1\n"
          "# Adaptation terminated\n"
          "# Step size = 0.25\n"
          "# Elements of inverse mass matrix:\n"
          "# 4, 0.5\n"
          "# 0.5, 3\n"
          "-3,0.25,0.25,3,7,1,2,0.5,0.6,7\n"
          "-4,0.75,0.25,17,100000,0,7,0.7,0.8,8\n"));
  EXPECT_THAT(csv(draws, 0), HasSubstr("metric = diag_e\n"));
  EXPECT_THAT(csv(draws, 0), HasSubstr("# Diagonal elements of inverse mass matrix:\n# 1, 2\n-1,"));
}

TEST(StanCsv, AllChainsHaveAChainColumn) {
  EXPECT_THAT(csv(wrap({1, 2.5, mcs::kNaN, -mcs::kInfinity}, 2), MCS_ALL_CHAINS),
              EndsWith("\nchain__,x.1\n1,1\n1,2.5\n2,NaN\n2,-inf\n"));
  EXPECT_THAT(csv(wrap({}, 2), MCS_ALL_CHAINS), EndsWith("\nchain__,x.1\n"));
}

TEST(StanCsv, NumbersReadBackExactly) {
  Engine engine(1);
  Values values{DBL_MAX, -DBL_MIN, DBL_TRUE_MIN, -0.0, 1.0 / 3, 1e15, 1e15 - 1};
  for (int i = 0; i < 10000; ++i) values.push_back(std::bit_cast<double>(engine() & ~(uint64_t{1} << 52)));
  const std::string file = csv(wrap(values, 1), 0);
  std::istringstream lines(file.substr(file.find("x.1\n") + 4));
  for (const double value : values) {
    std::string line;
    ASSERT_TRUE(std::getline(lines, line));
    ASSERT_EQ(std::bit_cast<uint64_t>(std::strtod(line.c_str(), nullptr)), std::bit_cast<uint64_t>(value))
        << line;
  }
}

TEST(StanCsv, AwkwardNamesStayText) {
  const auto draws = wrap({7}, 1);
  for (const auto& [name, column] : std::map<std::string, std::string>{{"a[1,12]", "a.1.12"},
                                                                       {"a[2][3]", "a.2.3"},
                                                                       {"a[b]", "a[b]"},
                                                                       {"]", "]"},
                                                                       {"a[]", "a[]"},
                                                                       {"σ", "σ"},
                                                                       {"a,b", R"("a,b")"},
                                                                       {R"(a"b)", R"("a""b")"},
                                                                       {"a\n#b", R"("a␊#b")"},
                                                                       {"=1+1", R"("'=1+1")"},
                                                                       {"+a", R"("'+a")"},
                                                                       {"-a", R"("'-a")"},
                                                                       {" @a", R"("' @a")"},
                                                                       {"#a", R"("'#a")"}}) {
    ok(mcs_draws_set_name(draws, 0, 1, name.c_str()));
    EXPECT_THAT(csv(draws, 0), EndsWith(mcs::concat("\n", column, "\n7\n")));
  }
}

TEST(StanCsv, ReplacesAFileThroughALinkAndKeepsItsMode) {
  const Folder folder;
  const fs::path file = folder.path / "file.csv";
  const fs::path link = folder.path / "link.csv";
  fs::create_symlink("file.csv", link);
  ok(mcs_draws_write_csv(wrap({1}, 1), 0, link.c_str()));
  fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
  ok(mcs_draws_write_csv(wrap({2}, 1), 0, link.c_str()));
  EXPECT_TRUE(fs::is_symlink(link));
  EXPECT_THAT(contents(file), EndsWith("\n2\n"));
  EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_read | fs::perms::owner_write);
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path), {}), 2);
}

TEST(StanCsv, AFailedWriteLeavesTheOldFileAndNothingElse) {
  const Folder folder;
  const fs::path file = folder.path / "file.csv";
  std::ofstream(file) << "old";
  const auto draws = wrap(Values(10000, 0.125), 1);
  rlimit before{};
  ASSERT_EQ(getrlimit(RLIMIT_FSIZE, &before), 0);
  const rlimit small{1000, before.rlim_max};
  ASSERT_EQ(setrlimit(RLIMIT_FSIZE, &small), 0);
  const mcs_status status = mcs_draws_write_csv(draws, 0, file.c_str());
  ASSERT_EQ(setrlimit(RLIMIT_FSIZE, &before), 0);
  EXPECT_TRUE(refused(status, MCS_ERROR_FILE, "file.csv\": File too large"));
  EXPECT_EQ(contents(file), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path), {}), 1);
}

TEST(StanCsv, APipeIsWrittenDirectlyAndMayLoseItsReader) {
  const Folder folder;
  const fs::path pipe = folder.path / "pipe";
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  const auto draws = wrap(Values(500000, 0.125), 1);
  {
    const std::jthread reader([&] { EXPECT_TRUE(contents(pipe) == csv(draws, 0)); });
    EXPECT_EQ(mcs_draws_write_csv(draws, 0, pipe.c_str()), MCS_OK);
  }
  EXPECT_TRUE(fs::is_fifo(pipe));
  const std::jthread leaver([&] { close(open(pipe.c_str(), O_RDONLY)); });
  EXPECT_TRUE(refused(mcs_draws_write_csv(draws, 0, pipe.c_str()), MCS_ERROR_FILE, "Broken pipe"));
}

TEST(StanCsv, RefusesBadPathsAndChains) {
  const Folder folder;
  const auto draws = small_run();
  const fs::path missing = folder.path / "missing/out.csv";
  EXPECT_TRUE(refused(mcs_draws_write_csv(draws, 0, missing.c_str()), MCS_ERROR_FILE,
                      "missing/out.csv\": No such file"));
  EXPECT_TRUE(refused(mcs_draws_write_csv(draws, 0, folder.path.c_str()), MCS_ERROR_FILE, "Is a directory"));
  EXPECT_TRUE(refused(mcs_draws_write_csv(draws, 0, ""), MCS_ERROR_ARGUMENT, "path is empty"));
  EXPECT_TRUE(refused(mcs_draws_write_csv(draws, 0, nullptr), MCS_ERROR_ARGUMENT, "path is NULL"));
  EXPECT_TRUE(refused(mcs_draws_write_csv(draws, 2, missing.c_str()), MCS_ERROR_ARGUMENT, "chain is 2"));
  EXPECT_TRUE(fs::is_empty(folder.path));
}

}  // namespace

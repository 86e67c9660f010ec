// Fuzzes mcs_stream_from_bytes.
#include "fuzz/harness.hpp"

namespace fuzz {
namespace {

Seeds stream_seeds() {
  return {bytes_of(mcs_stream_to_bytes, support::stream(1)),
          bytes_of(mcs_stream_to_bytes, make<mcs_stream>(mcs_stream_create_philox, 1, 2)),
          bytes_of(mcs_stream_to_bytes, make<mcs_stream>(mcs_stream_create_lcg, 69069, 1, 0, 1)),
          bytes_of(mcs_stream_to_bytes, make<mcs_stream>(mcs_stream_create_lcg, 5, 3, 17, 1))};
}

bool use_stream(const std::string& bytes) {
  return load_and_use(mcs_stream_from_bytes, mcs_stream_to_bytes, bytes, [](const Owned<mcs_stream>& stream) {
    std::array<double, 70> reals{};  // more than a stream buffers
    std::array<int64_t, 3> wholes{};
    ok(mcs_draw_uniform(stream, 0, 1, std::ssize(reals), reals.data()));
    for (const double u : reals) demand(u > 0 && u < 1, "a uniform number is strictly between its bounds");
    attempt(mcs_draw_normal(stream, 0, 1, 9, reals.data()));
    attempt(mcs_draw_gamma(stream, 0.5, 1, 3, reals.data()));
    attempt(mcs_draw_poisson(stream, 50, std::ssize(wholes), wholes.data()));
    attempt(mcs_draw_integer(stream, 0, 6, std::ssize(wholes), wholes.data()));

    const auto copy = loaded<mcs_stream>(mcs_stream_from_bytes, bytes_of(mcs_stream_to_bytes, stream));
    std::array<uint64_t, 2> words{};
    ok(mcs_draw_bits(stream, 1, words.data()));
    ok(mcs_draw_bits(copy, 1, &words[1]));
    demand(words[0] == words[1], "a saved stream continues as the original does");
  });
}

}  // namespace

const Target kStream{"stream", stream_seeds, use_stream};

}  // namespace fuzz

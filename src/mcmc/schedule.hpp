// When the chains meet to fit a metric, and when warm-up ends.
#pragma once

#include <cstdint>
#include <optional>

#include "base/archive.hpp"

namespace mcs {

// Meetings come at iterations 4, 8, 12, 18, 27, 40, 60, 90, 135, ..., each half as far again. After the last
// of them only the step size is tuned, and a closing meeting at the end of warm-up fixes that.
class Schedule {
 public:
  // Without a length, warm-up goes on until `settle` is called, for 1,000 iterations at most.
  // All these numbers are multiplied by `pace`.
  Schedule(std::optional<int64_t> length, int64_t pace);

  // An estimate, until the last fit is made. It is never less than the next meeting.
  int64_t length() const;
  bool closed() const { return closed_; }
  int64_t next_meeting() const { return next_meeting_; }
  int meetings_held() const { return meetings_held_; }
  // Whether the next meeting fits a metric, or else closes.
  bool fitting() const { return next_meeting_ <= last_fit_; }
  bool may_settle() const;

  // Makes the present meeting the last that fits.
  void settle();
  void end_meeting();
  void persist(Archive& archive);

 private:
  int64_t after(int64_t meeting) const;

  int64_t pace_;
  bool automatic_;
  int64_t end_;
  int64_t last_fit_;
  int64_t next_meeting_;
  int meetings_held_ = 0;
  bool closed_;
};

}  // namespace mcs

#include "mcmc/schedule.hpp"

#include <algorithm>

namespace mcs {
namespace {

constexpr int64_t kLongestAutomatic = 1000;
constexpr int64_t kFirstMeeting = 4;
constexpr int64_t kEarliestSettling = 135;
constexpr int64_t kStepSizeStage = 50;

}  // namespace

Schedule::Schedule(std::optional<int64_t> length, int64_t pace)
    : pace_(pace),
      automatic_(!length),
      end_(length.value_or(pace_ * kLongestAutomatic)),
      last_fit_(end_ - std::max(end_ / 7, std::min(pace_ * kStepSizeStage, (2 * end_ + 4) / 5))),
      next_meeting_(after(0)),
      closed_(end_ == 0) {}

int64_t Schedule::after(int64_t meeting) const {
  if (meeting >= last_fit_ || last_fit_ < pace_ * kFirstMeeting) return end_;
  const int64_t next = meeting + std::max(pace_ * kFirstMeeting, meeting / 2);
  return next + next / 6 > last_fit_ ? last_fit_ : next;
}

int64_t Schedule::length() const {
  if (!automatic_ || !fitting()) return end_;
  const int64_t soonest = std::max(next_meeting_, pace_ * kEarliestSettling);
  return std::min(end_, soonest + std::max(pace_ * kStepSizeStage, soonest / 5));
}

bool Schedule::may_settle() const { return automatic_ && next_meeting_ >= pace_ * kEarliestSettling; }

void Schedule::settle() {
  end_ = length();
  last_fit_ = next_meeting_;
}

void Schedule::end_meeting() {
  ++meetings_held_;
  closed_ = next_meeting_ == end_;
  next_meeting_ = after(next_meeting_);
}

void Schedule::persist(Archive& archive) {
  archive(end_, last_fit_, next_meeting_, meetings_held_, closed_);
  constexpr int kMostMeetings = 100;  // enough to reach any end
  const bool next_is_end = next_meeting_ == end_;
  const bool can_go_on = last_fit_ < end_ && next_meeting_ > 0 && (fitting() || next_is_end);
  require_saved((closed_ ? next_is_end && last_fit_ <= end_ : can_go_on) && end_ <= 1'000'000'000'000 &&
                    meetings_held_ <= kMostMeetings,
                "the warm-up's schedule is impossible");
}

}  // namespace mcs

// All threading: numbered blocks of work, dealt to a fixed set of workers.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace mcs {

// The worker that the current thread is, counted from 0; 0 outside any runner.
size_t worker_index();

// The calling thread is worker 0, and the others live as long as the runner. Keep a runner for one call only,
// so that a host may fork between calls. What a block computes must depend on its number alone, not on its
// worker.
class BlockRunner {
 public:
  // Makes do with fewer workers if the system refuses a thread.
  explicit BlockRunner(size_t workers);
  ~BlockRunner();
  BlockRunner(const BlockRunner&) = delete;
  BlockRunner& operator=(const BlockRunner&) = delete;

  size_t workers() const { return threads_.size() + 1; }

  // Calls work(block) once for each block. After an exception no further block is started, and that of the
  // lowest block is rethrown here.
  void run(size_t blocks, const std::function<void(size_t)>& work);

  // As run, but a block that returns true has more to do and goes to the back of the queue. Long blocks thus
  // advance side by side, and no worker waits for a round to end. While the calling thread has no block, it
  // calls `idle` twenty times a second.
  void run_in_turns(size_t blocks, const std::function<bool(size_t)>& turn,
                    const std::function<void()>& idle = {});

 private:
  void serve(size_t worker);
  void take_turn(std::unique_lock<std::mutex>& lock);
  void note_error(size_t block);
  bool has_work() const { return !error_ && (next_block_ < blocks_ || !waiting_.empty()); }

  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<bool(size_t)>* turn_ = nullptr;
  size_t blocks_ = 0;
  size_t next_block_ = 0;
  std::deque<size_t> waiting_;
  size_t running_ = 0;
  std::exception_ptr error_;
  size_t error_block_ = 0;
  bool closing_ = false;
  std::vector<std::jthread> threads_;  // last, so that they are joined first
};

}  // namespace mcs

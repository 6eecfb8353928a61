// --mpi: every rank runs the job, and only rank 0 prints.
#include <functional>
#include <iostream>
#include <utility>

#include "absl/strings/str_cat.h"
#include "cli/src/launch.h"
#include "jobs/src/mpi/rank_site.h"

namespace stillwood::cli {
namespace {

using internal::mpi::World;

class RankConsole : public Console {
 public:
  RankConsole(const World& world, const CommandOptions& options)
      : Console(options), world_(world) {}

  void Tell(std::string_view label, std::string_view text) override {
    if (world_.is_root()) Console::Tell(label, text);
  }
  // Flushed, since mpirun may end this rank once any other has left with a status.
  void Print(absl::FunctionRef<void(std::ostream&)> write) override {
    if (world_.is_root()) Console::Print(write);
    std::cout.flush();
  }

 private:
  bool Anywhere(bool here) const override { return world_.Any(here); }

  const World& world_;
};

void CheckWorld(const World& world, Console& console) {
  const std::optional<Launcher> launcher = FindLauncher();
  if (launcher && !std::cmp_equal(launcher->ranks, world.size())) {
    jobs::Refuse(absl::StrCat("the launcher started ", launcher->ranks, " ranks (",
                              launcher->variable, "), but MPI joined ", world.size(),
                              "; use the launcher of the MPI that this program was built with"));
  }
  if (!world.allows_threads())
    jobs::Refuse("this MPI library allows no threads; it must provide MPI_THREAD_FUNNELED");
  if (!world.watches_links())
    console.Note("this MPI library lacks MPI_THREAD_MULTIPLE, so a lost link will go unnoticed");
}

ExitStatus RunOnAllRanks(jobs::Job<jobs::TrialRequest> job, jobs::TrialRequest request,
                         const CommandOptions& options) {
  const World world(options.link_timeout);
  RankConsole console(world, options);
  request.open_site = std::bind_front(jobs::OpenRankSite, std::cref(world));
  ExitStatus status = ExitStatus::kDone;
  const absl::Status error = world.Together([&] {
    CheckWorld(world, console);
    status = job(request, console).status;
  });
  if (!error.ok() && world.is_root()) status = Fail(error);
  return static_cast<ExitStatus>(
      world.Max(world.is_root() ? static_cast<std::uint8_t>(status) : 0));
}

}  // namespace
}  // namespace stillwood::cli

const stillwood::internal::MpiSupport* stillwood::internal::LinkedMpi() {
  static constexpr MpiSupport kSupport = {cli::RunOnAllRanks};
  return &kSupport;
}

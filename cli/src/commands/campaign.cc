#include <algorithm>
#include <iostream>

#include "absl/strings/str_cat.h"
#include "cli/commands.h"
#include "cli/record.h"
#include "cli/report.h"
#include "cli/watch.h"
#include "stillwood/internal/campaign_plot.h"
#include "stillwood/io/whole_file.h"

namespace stillwood::cli {
namespace {

using internal::CampaignRow;
using internal::Ending;

absl::Status SaveCampaign(const CampaignArguments& arguments, std::span<const CampaignRow> rows) {
  const auto write_rows = [&](std::ostream& out) { WriteCampaignCsv(out, rows); };
  absl::Status written;
  if (arguments.csv_path.empty()) {
    write_rows(std::cout);
  } else {
    written = WriteWholeFile(arguments.csv_path, write_rows);
  }
  if (arguments.plot_path.empty()) return written;
  written.Update(WriteWholeFile(arguments.plot_path, [&](std::ostream& out) {
    WriteCampaignPlot(out, arguments.subject->name, rows);
  }));
  return written;
}

}  // namespace

ExitStatus CampaignCommand(const CampaignArguments& arguments) {
  if (!arguments.plot_path.empty() && !arguments.plot_path.ends_with(".svg")) {
    return Fail(absl::InvalidArgumentError("cannot write " + arguments.plot_path +
                                           ": a plot must end in .svg"));
  }
  if (absl::Status usable = CheckOutputs({arguments.csv_path, arguments.plot_path}); !usable.ok()) {
    return Fail(usable);
  }
  Watch watch(arguments.timeout);
  internal::Campaign campaign = arguments.campaign;
  campaign.should_stop = watch.AsCallback();
  campaign.progress = [&](std::size_t done) {
    watch.Show([&] { return Grouped(done) + " of " + Counted(campaign.run_count(), "run"); });
  };
  const absl::StatusOr<std::vector<CampaignRow>> rows = RunCampaign(*arguments.subject, campaign);
  if (!rows.ok()) return Fail(rows.status());
  ShowProgress("");
  if (absl::Status saved = SaveCampaign(arguments, *rows); !saved.ok()) return Fail(saved);

  const auto count = [&](Ending ending) {
    return static_cast<std::size_t>(std::ranges::count(*rows, ending, &CampaignRow::ending));
  };
  if (rows->size() != campaign.run_count()) watch.NoteStop("");
  if (count(Ending::kStopped) != 0)
    Note(Counted(count(Ending::kStopped), "run") + " reached --max-moves");
  if (count(Ending::kIllegal) != 0) {
    Note(Counted(count(Ending::kIllegal), "run") + " fell silent in a state that is not legal");
    return ExitStatus::kRejected;
  }
  return count(Ending::kLegal) == campaign.run_count() ? ExitStatus::kDone : ExitStatus::kStopped;
}

}  // namespace stillwood::cli

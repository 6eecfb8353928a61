#include <algorithm>
#include <iostream>

#include "cli/src/commands/commands.h"
#include "cli/src/outputs.h"
#include "cli/src/reports/report.h"
#include "cli/src/watch.h"
#include "stillwood/io/whole_file.h"
#include "workbench/src/files/campaign_plot.h"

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
    WriteCampaignPlot(out, arguments.protocol->name, rows);
  }));
  return written;
}

}  // namespace

ExitStatus CampaignCommand(const CampaignArguments& arguments) {
  if (!arguments.plot_path.empty() && !arguments.plot_path.ends_with(".svg")) {
    Refuse("cannot write " + arguments.plot_path + ": a plot must end in .svg");
  }
  CheckOutputs({arguments.csv_path, arguments.plot_path});

  Watch watch(arguments.timeout);
  internal::Campaign campaign = arguments.campaign;
  campaign.should_stop = watch.AsCallback();
  campaign.progress = [&](std::size_t done) {
    watch.Show([&] { return Grouped(done) + " of " + Counted(campaign.run_count(), "run"); });
  };
  const std::vector<CampaignRow> rows = ValueOrRaise(RunCampaign(*arguments.protocol, campaign));
  ShowProgress("");

  RaiseIfError(SaveCampaign(arguments, rows));

  const auto count = [&](Ending ending) {
    return static_cast<std::size_t>(std::ranges::count(rows, ending, &CampaignRow::ending));
  };
  if (rows.size() != campaign.run_count()) watch.NoteStop("");
  if (count(Ending::kStopped) != 0)
    Note(Counted(count(Ending::kStopped), "run") + " reached --max-moves");
  if (count(Ending::kIllegal) != 0) {
    Note(Counted(count(Ending::kIllegal), "run") + " fell silent in a state that is not legal");
    return ExitStatus::kRejected;
  }
  return count(Ending::kLegal) == campaign.run_count() ? ExitStatus::kDone : ExitStatus::kStopped;
}

}  // namespace stillwood::cli

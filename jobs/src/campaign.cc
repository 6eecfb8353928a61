#include <algorithm>

#include "jobs/src/files/outputs.h"
#include "jobs/src/jobs.h"
#include "stillwood/io/whole_file.h"
#include "workbench/src/files/campaign_plot.h"

namespace stillwood::internal::jobs {
namespace {

absl::Status SaveCampaign(const CampaignRequest& request, std::span<const CampaignRow> rows,
                          Caller& caller) {
  const auto write_rows = [&](std::ostream& out) { WriteCampaignCsv(out, rows); };
  absl::Status written;
  if (request.csv_path.empty()) {
    caller.Print(write_rows);
  } else {
    written = WriteWholeFile(request.csv_path, write_rows);
  }
  if (request.plot_path.empty()) return written;
  written.Update(WriteWholeFile(request.plot_path, [&](std::ostream& out) {
    WriteCampaignPlot(out, request.protocol->name, rows);
  }));
  return written;
}

}  // namespace

Result CampaignJob(const CampaignRequest& request, Caller& caller) {
  if (!request.plot_path.empty() && !request.plot_path.ends_with(".svg")) {
    Refuse("cannot write " + request.plot_path + ": a plot must end in .svg");
  }
  CheckOutputs({request.csv_path, request.plot_path});

  caller.Start();
  Campaign campaign = request.campaign;
  campaign.should_stop = caller.should_stop();
  campaign.progress = [&](std::size_t done) {
    caller.ShowProgress({done, "runs", {}, " of " + Grouped(campaign.run_count())});
  };
  Result result = {.rows = ValueOrRaise(RunCampaign(*request.protocol, campaign))};

  RaiseIfError(SaveCampaign(request, result.rows, caller));

  const auto count = [&](Ending ending) {
    return static_cast<std::size_t>(std::ranges::count(result.rows, ending, &CampaignRow::ending));
  };
  if (result.rows.size() != campaign.run_count()) caller.Stopped("--timeout");
  if (count(Ending::kLegal) != campaign.run_count()) result.status = ExitStatus::kStopped;
  if (count(Ending::kStopped) != 0)
    caller.Note(Counted(count(Ending::kStopped), "run") + " reached --max-moves");
  if (count(Ending::kIllegal) != 0) {
    caller.Note(Counted(count(Ending::kIllegal), "run") +
                " fell silent in a state that is not legal");
    result.status = ExitStatus::kRejected;
  }
  return result;
}

}  // namespace stillwood::internal::jobs

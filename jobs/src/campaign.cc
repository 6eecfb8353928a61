#include <algorithm>

#include "jobs/src/files/inputs.h"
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

// The values with which a file is read. Those that name a node are looked up again for each run.
Settings FirstSettings(const CampaignRequest& request) {
  Settings first;
  for (const auto& [name, values] : request.campaign.settings) {
    if (!values.empty()) first[name] = values.front();
  }
  for (const auto& [name, kind] : request.protocol->parameters) {
    const bool is_attribute =
        kind == Parameter::Kind::kEdgeWeights || kind == Parameter::Kind::kNodeInputs;
    if (is_attribute && first.contains(name) && request.campaign.settings.at(name).size() > 1) {
      Refuse("a campaign takes " + name + " from one attribute");
    }
  }
  return first;
}

std::vector<CampaignGraph> LoadOwnGraphs(const CampaignRequest& request, Caller& caller) {
  std::vector<CampaignGraph> graphs;
  const Settings settings = FirstSettings(request);
  const auto add = [&](const std::string& name, const ProtocolInput* loaded) {
    const std::shared_ptr<const ProtocolInput> input = LoadGraph(
        {.protocol = request.protocol, .settings = settings, .graph = {name, request.read, loaded}},
        caller);
    graphs.push_back(
        {name, {input, &input->file.graph}, input->parameters, [input](const std::string& node) {
           return FindNode(input->file.names, node);
         }});
  };
  for (const std::string& path : request.graph_paths) {
    CheckOutputs({request.csv_path, request.plot_path}, {path});
    add(path, nullptr);
  }
  for (const auto& [name, loaded] : request.loaded_graphs) add(name, loaded);
  return graphs;
}

}  // namespace

Result CampaignJob(const CampaignRequest& request, Caller& caller) {
  if (!request.plot_path.empty() && !request.plot_path.ends_with(".svg")) {
    Refuse("cannot write " + request.plot_path + ": a plot must end in .svg");
  }
  CheckOutputs({request.csv_path, request.plot_path});
  Campaign campaign = request.campaign;
  campaign.graphs = LoadOwnGraphs(request, caller);
  if (campaign.families.empty() != campaign.sizes.empty() ||
      (campaign.families.empty() && campaign.graphs.empty())) {
    Refuse("a campaign takes --families with --sizes, or --graphs, or both");
  }

  caller.Start();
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

#include "tests/prove/sat.h"

#include <cadical.hpp>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "tests/prove/translate/logic.h"

namespace stillwood::prove {
namespace {

constexpr int kSatisfiable = 10;
constexpr int kUnsatisfiable = 20;

z3::goal ToGates(const z3::expr& formula) {
  z3::goal goal(Context());
  goal.add(formula);
  z3::params keep_sharing(Context());
  keep_sharing.set("flat", false);
  const z3::tactic simplify = z3::with(z3::tactic(Context(), "simplify"), keep_sharing);
  return (simplify & z3::tactic(Context(), "bit-blast"))(goal)[0];
}

// Gates as clauses, in Tseitin's encoding.
class Circuit {
 public:
  explicit Circuit(const z3::expr& formula) : gates_(ToGates(formula)) {
    sat_.set("quiet", 1);
    // It would need each variable to be declared.
    sat_.set("factor", 0);
    // Most gates are false in any one state.
    sat_.set("phase", 0);
    for (unsigned i = 0; i < gates_.size(); ++i)
      AddClause({LiteralOf(gates_[static_cast<int>(i)])});
  }

  void AssumeOnce(const z3::expr& gate) { sat_.assume(LiteralOf(gate)); }

  std::optional<z3::model> Solve() {
    const int answer = sat_.solve();
    if (answer == kUnsatisfiable) return std::nullopt;
    if (answer != kSatisfiable) throw std::runtime_error("CaDiCaL gave no answer");
    z3::model model(Context());
    for (auto& [name, variable] : unknowns_) {
      z3::expr value = Truth(sat_.val(variable) > 0);
      model.add_const_interp(name, value);
    }
    return gates_.convert_model(model);
  }

 private:
  void AddClause(const std::vector<int>& literals) {
    for (const int literal : literals) sat_.add(literal);
    sat_.add(0);
  }

  // With a sign of -1 it is an or.
  void DefineAnd(int out, const std::vector<int>& inputs, int sign) {
    std::vector<int> all_imply_out = {sign * out};
    for (const int input : inputs) {
      AddClause({-sign * out, sign * input});
      all_imply_out.push_back(-sign * input);
    }
    AddClause(all_imply_out);
  }

  void DefineChoice(int out, int condition, int then, int otherwise) {
    for (const int sign : {1, -1}) {
      AddClause({-condition, sign * then, -sign * out});
      AddClause({condition, sign * otherwise, -sign * out});
    }
  }

  int Encode(const z3::expr& gate, const std::vector<int>& inputs) {
    if (!gate.is_bool()) throw std::runtime_error("Z3 left a bit-vector among the gates");
    if (gate.is_not()) return -inputs[0];
    const int out = ++variable_count_;
    if (gate.is_and() || gate.is_true()) {
      DefineAnd(out, inputs, 1);
    } else if (gate.is_or() || gate.is_false()) {
      DefineAnd(out, inputs, -1);
    } else if (gate.is_ite()) {
      DefineChoice(out, inputs[0], inputs[1], inputs[2]);
    } else if ((gate.is_eq() || gate.is_xor()) && inputs.size() == 2) {
      DefineChoice(gate.is_eq() ? out : -out, inputs[0], inputs[1], -inputs[1]);
    } else if (gate.is_const()) {
      unknowns_.emplace_back(gate.decl(), out);
    } else {
      throw std::runtime_error("Z3 made a gate of the kind " + gate.decl().name().str());
    }
    return out;
  }

  // Without recursion, since the gates are nested too deeply for the stack.
  int LiteralOf(const z3::expr& formula) {
    for (std::vector<z3::expr> pending = {formula}; !pending.empty();) {
      const z3::expr gate = pending.back();
      std::vector<int> inputs;
      for (unsigned i = 0; i < gate.num_args(); ++i) {
        if (const auto known = literals_.find(gate.arg(i).id()); known != literals_.end()) {
          inputs.push_back(known->second);
        } else {
          pending.push_back(gate.arg(i));
        }
      }
      if (inputs.size() < gate.num_args()) continue;
      if (!literals_.contains(gate.id())) literals_[gate.id()] = Encode(gate, inputs);
      pending.pop_back();
    }
    return literals_.at(formula.id());
  }

  z3::goal gates_;
  CaDiCaL::Solver sat_;
  int variable_count_ = 0;
  // By the identifier of a gate's term.
  std::unordered_map<unsigned, int> literals_;
  std::vector<std::pair<z3::func_decl, int>> unknowns_;
};

}  // namespace

std::optional<z3::model> Satisfy(const z3::expr& formula) { return Circuit(formula).Solve(); }

std::vector<std::optional<z3::model>> SatisfyEach(const z3::expr& formula,
                                                  const std::vector<z3::expr>& goals) {
  // A Boolean unknown stays what it is among the gates.
  const auto switch_of = [](std::size_t goal) {
    return Context().bool_const(("goal" + std::to_string(goal)).c_str());
  };
  z3::expr all = formula;
  for (std::size_t i = 0; i < goals.size(); ++i) all = all && z3::implies(switch_of(i), goals[i]);
  Circuit circuit(all);
  std::vector<std::optional<z3::model>> models;
  models.reserve(goals.size());
  for (std::size_t i = 0; i < goals.size(); ++i) {
    circuit.AssumeOnce(switch_of(i));
    models.push_back(circuit.Solve());
  }
  return models;
}

}  // namespace stillwood::prove

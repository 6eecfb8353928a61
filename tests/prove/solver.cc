#include "tests/prove/solver.h"

#include <cstddef>
#include <cstdint>
#include <map>
#include <stdexcept>
#include <string>
#include <unordered_set>
#include <vector>

#include "tests/prove/sat.h"
#include "tests/prove/translate/logic.h"

namespace stillwood::prove {
namespace {

constexpr std::uint64_t kLeastMultiplier = 1 << 16;
// Each pair costs a lemma. Going without can leave a claim undecided, but cannot prove a false one.
constexpr std::size_t kMostRelatedProducts = 48;

// The products of the form `factor * multiplier` with a large odd constant, by that constant.
std::map<unsigned, std::vector<z3::expr>> HashProducts(const z3::expr& formula) {
  std::map<unsigned, std::vector<z3::expr>> products;
  std::unordered_set<unsigned> seen;
  for (std::vector<z3::expr> pending = {formula}; !pending.empty();) {
    const z3::expr term = pending.back();
    pending.pop_back();
    if (!seen.insert(term.id()).second) continue;
    for (unsigned i = 0; i < term.num_args(); ++i) pending.push_back(term.arg(i));
    std::uint64_t multiplier = 0;
    if (term.decl().decl_kind() == Z3_OP_BMUL && term.arg(1).is_numeral_u64(multiplier) &&
        multiplier >= kLeastMultiplier && multiplier % 2 == 1) {
      products[term.arg(1).id()].push_back(term);
    }
  }
  return products;
}

// A product with an odd constant is one to one, which the solver cannot find out from gates.
z3::expr AreOneToOne(const std::vector<z3::expr>& products) {
  z3::expr all = Truth(true);
  for (std::size_t i = 0; i < products.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      all = And(all, (products[i] == products[j]) == (products[i].arg(0) == products[j].arg(0)));
    }
  }
  return all;
}

}  // namespace

// Each product becomes a new unknown. That only adds solutions, so "none" stands. A solution counts
// only if it satisfies the formula itself; otherwise the products that it had wrong are put back.
std::optional<z3::model> Solve(const z3::expr& formula) {
  z3::expr goal = formula;
  std::vector<z3::expr> left_out;
  for (const auto& [multiplier, products] : HashProducts(formula)) {
    left_out.insert(left_out.end(), products.begin(), products.end());
    if (products.size() <= kMostRelatedProducts) goal = And(goal, AreOneToOne(products));
  }
  for (;;) {
    z3::expr_vector products(Context());
    z3::expr_vector unknowns(Context());
    for (const z3::expr& product : left_out) {
      const std::string name = "product" + std::to_string(product.id());
      products.push_back(product);
      unknowns.push_back(Context().constant(name.c_str(), product.get_sort()));
    }
    std::optional<z3::model> model = Satisfy(goal.substitute(products, unknowns));
    if (!model || model->eval(formula, true).is_true()) return model;
    const auto is_wrong = [&](z3::expr product) {
      return !model->eval(product == product.substitute(products, unknowns), true).is_true();
    };
    if (std::erase_if(left_out, is_wrong) == 0)
      throw std::runtime_error("the solver gave a wrong model");
  }
}

}  // namespace stillwood::prove

// The facts that data.rs wrote, unpacked. Nothing here touches the page.

const facts = JSON.parse(document.getElementById("facts").textContent);
const { symbols, tokenCount, productions, rules, lists } = facts;

const END = 0;
const isToken = (symbol) => symbol < tokenCount;
const range = (start, end) => Array.from({ length: Math.max(0, end - start) }, (_, at) => start + at);
const unique = (values) => [...new Set(values)].sort((a, b) => a - b);
const plural = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
const listOrNull = (index) => (index === null ? null : lists[index]);

/** The rules of the plain grammar, without the added start rule. */
const plainRules = range(1, symbols.length - tokenCount);

rules.forEach((rule) => (rule.productions = []));
productions.forEach((production, id) => rules[production.rule].productions.push(id));

const states = facts.states.map(([kernel, predicted, shifts, gotos, reductions, forbidden, conflicts], id) => {
  const [production, dot] = kernel[0];
  const symbol = dot === 0 ? null : productions[production].symbols[dot - 1];
  const contested = (wanted) => conflicts.filter(([, , isKept]) => isKept === wanted).map(([token, losers]) => ({ token, losers }));
  return {
    id,
    /** What every transition into the state reads. A start state has none. */
    symbol,
    accepts: symbol === END,
    kernel: kernel.map(([production, dot, set]) => ({ production, dot, lookahead: listOrNull(set) })),
    predicted,
    shifts: lists[shifts],
    gotos: lists[gotos],
    reductions: reductions.map(([production, set]) => ({ production, tokens: lists[set] })),
    forbidden,
    conflicts: contested(false),
    forks: contested(true),
  };
});

/** The class that marks a state. An open conflict matters more than a kept one. */
const troubleOf = ({ conflicts, forks }) => (conflicts.length ? ".conflict" : forks.length ? ".fork" : "");
const statesWhere = (holds) => states.filter(holds).map((state) => state.id);
const successors = (state) => [...state.shifts, ...state.gotos];
const predecessors = ({ id, symbol }) =>
  statesWhere((from) => (isToken(symbol) ? from.shifts : from.gotos).includes(id));

/** The items that a state's kernel brings in. */
function closure(state) {
  return state.gotos.flatMap((target, index) =>
    rules[states[target].symbol - tokenCount].productions.map((production) => {
      const hasLookahead = facts.algorithm !== "slr" || productions[production].symbols.length === 0;
      return { production, dot: 0, lookahead: hasLookahead ? listOrNull(state.predicted[index]) : null };
    }),
  );
}

/** The states on a shortest way from a start state to `goal`, without the start state. */
function pathTo(goal) {
  const cameFrom = new Map(statesWhere((state) => state.symbol === null).map((id) => [id, null]));
  for (const id of cameFrom.keys()) {
    if (id === goal) break;
    for (const next of successors(states[id])) if (!cameFrom.has(next)) cameFrom.set(next, id);
  }
  const path = [];
  for (let id = goal; cameFrom.get(id) !== null; id = cameFrom.get(id)) path.push(id);
  return path.reverse();
}

function itemText({ production, dot }) {
  const words = productions[production].symbols.map((symbol) => symbols[symbol]);
  if (dot !== undefined) words.splice(dot, 0, "•");
  return `${rules[productions[production].rule].name} → ${words.join(" ") || "ε"}`;
}


// The views of the grammar itself: overview, rules, sets, tokens and the lexer.

function overview() {
  const answer = ({ title, answer, reasons }) =>
    html(
      "div.class",
      html("b", title),
      html(`span.badge.${answer === "yes" || answer === "no" ? answer : "open"}`, answer),
      gradually(html("div"), reasons, 3, (reason) => html("p", prose(reason))),
    );
  const causes = facts.causes.map((cause, index) => html("p", html("a", { href: `#conflicts/${index}` }, prose(cause.title))));
  return [
    html("h1", facts.name),
    html("p.summary", facts.summary),
    causes.length > 0 && card("Conflicts", gradually(html("div.causes"), causes, 5, (line) => line)),
    card("Classes", facts.classNote && html("p.lead", facts.classNote), facts.classes.map(answer)),
    diagrams(6),
  ];
}

function diagrams(step) {
  const render = (id) => {
    const { diagram, kind } = rules[id];
    return card([ruleLink(id), kind && html("span.badge", kind)], scrolling(picture(`diagram-${diagram}`)));
  };
  return gradually(html("div.diagrams"), facts.written, step, render);
}

const rulesView = () => [
  html("h1", "Rules"),
  html("p.summary", "As written. Round boxes are tokens; square ones are rules, and lead to their sets and states."),
  diagrams(60),
];

const productionsTable = (ids, step) =>
  table(["", "Production", "PREDICT"], ids, step, (id) =>
    row(html("span.note", id), item({ production: id }), tokenSet(lists[productions[id].predict], 12)),
  );

const usersOf = (symbol) =>
  range(0, productions.length).filter((id) => productions[id].symbols.includes(symbol));

const WHY_NO_STATES = {
  inline: "This rule is expanded where it is used, so it has no sets or states of its own.",
  template: "Each use of a template is a rule of its own, unless it is expanded in place.",
  unused: "No entry point reaches this rule, so it is not in the automaton.",
};

function ruleView(id) {
  const rule = rules[id];
  if (!rule) return null;
  const head = [
    html("h1.code", rule.name),
    rule.diagram !== null && card(null, scrolling(picture(`diagram-${rule.diagram}`))),
  ];
  if (rule.kind) {
    const uses = plainRules.filter((other) => rules[other].diagram === rule.diagram);
    return [head, card(null, note(WHY_NO_STATES[rule.kind]), uses.length > 0 && inline(uses, 30, ruleLink))];
  }
  const symbol = tokenCount + id;
  const isOwn = ({ production }) => productions[production].rule === id;
  const sets = html(
    "dl",
    facet("Nullable", rule.nullable ? "yes" : "no"),
    facet("FIRST", tokenSet(lists[rule.first], 40)),
    facet("FOLLOW", tokenSet(lists[rule.follow], 40)),
    facet("Used by", inline(unique(usersOf(symbol).map((user) => productions[user].rule)), 30, ruleLink)),
  );
  const places = html(
    "dl",
    facet("Expected in", stateSet(statesWhere((state) => state.gotos.some((to) => states[to].symbol === symbol)))),
    facet("Under way in", stateSet(statesWhere((state) => state.kernel.some(isOwn)))),
    facet("Reduced in", stateSet(statesWhere((state) => state.reductions.some(isOwn)))),
  );
  return [
    head,
    html("div.pair", card("Sets", sets), card("States", places)),
    card("Productions", productionsTable(rule.productions, 60)),
  ];
}

function tokenView(token) {
  if (!(token >= 0 && isToken(token))) return null;
  const forking = statesWhere((state) => state.forks.some((it) => it.token === token));
  const places = html(
    "dl",
    facet("Shifted in", stateSet(statesWhere((state) => state.shifts.some((to) => states[to].symbol === token)))),
    facet("Leads to", stateSet(statesWhere((state) => state.symbol === token))),
    facet("Conflicts in", stateSet(statesWhere((state) => state.conflicts.some((it) => it.token === token)))),
    forking.length > 0 && facet("Forks in", stateSet(forking)),
  );
  return [html("h1.code", symbols[token]), card("States", places), card("Used in", productionsTable(usersOf(token), 60))];
}

function setsView() {
  const ofRule = (id) => {
    const { nullable, first, follow } = rules[id];
    return row(ruleLink(id), nullable ? "yes" : html("span.note", "no"), tokenSet(lists[first], 12), tokenSet(lists[follow], 12));
  };
  return [
    html("h1", "Sets"),
    html("p.summary", "What each rule can start with and be followed by, and which tokens predict each production."),
    card("Nullable, FIRST and FOLLOW", table(["Rule", "Nullable", "FIRST", "FOLLOW"], plainRules, 60, ofRule)),
    card("PREDICT", productionsTable(range(rules[0].productions.length, productions.length), 60)),
  ];
}

function lexerView(chosen) {
  const { absent, patterns, states } = facts.lexer;
  if (absent) return [html("h1", "Lexer"), html("p.summary", prose(absent))];
  const link = (id) => html("a.state", { href: `#lexer/${id}` }, id);
  const move = ([bytes, target]) => html("span.move", html("code", bytes), " → ", link(target));
  const stateRow = ({ id, matches, moves }) => {
    const cells = row(link(id), html("span.token", matches.join(", else ")), moves.length > 0 && inline(moves, 40, move));
    return fill(cells, { class: id === chosen ? "target" : null }, []);
  };
  const patternRow = ([name, pattern]) => row(html("span.token", name), html("code", pattern));
  const graph = picture("lexer-graph");
  // A far state starts the table, so that a large DFA is never built whole.
  const shown = states.slice(chosen > 200 ? chosen - 1 : 0);
  return [
    html("h1", "Lexer"),
    html("p.summary", `A minimal DFA with ${plural(states.length, "state")}. It starts in state 1, reads bytes of UTF-8, and takes the longest match.`),
    graph && card(null, scrolling(explorable(graph)), note("The picture has the moves on ASCII. The table below has them all.")),
    card("Patterns", table(["Token", "Pattern"], patterns, 12, patternRow)),
    card("DFA", table(["State", "Matches", "Moves"], shown, 200, stateRow)),
  ];
}


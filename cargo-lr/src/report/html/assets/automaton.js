// The views of the automaton: the whole graph, a state among its neighbours, and the tables.

/** Lights up the edges of the node under the pointer, or else those of node `chosen`. */
function explorable(graph, chosen) {
  const light = (node) => {
    for (const edge of graph.querySelectorAll(".edge")) {
      edge.classList.toggle("leaving", edge.dataset.from === node);
      edge.classList.toggle("entering", edge.dataset.to === node);
    }
  };
  for (const node of graph.querySelectorAll(".node")) {
    node.classList.toggle("chosen", node.dataset.node === String(chosen));
    node.onpointerenter = node.onfocus = () => light(node.dataset.node);
    node.onpointerleave = node.onblur = () => light(String(chosen));
  }
  light(String(chosen));
  return graph;
}

const NEIGHBOUR_HEIGHT = 46;
const NEIGHBOURS_AT_ONCE = 9;

/** One side of the neighbour view: a column of states, and the arrows between them and the middle. */
function neighbours(ids, side, middle) {
  const box = (id) => {
    const { symbol, kernel } = states[id];
    const kind = symbol === null ? "start" : isToken(symbol) ? "by-token" : "by-rule";
    const leadsIn = ({ production, dot }) => productions[production].symbols[dot] === middle.symbol;
    const telling = (side === "before" && kernel.find(leadsIn)) || kernel[0];
    return html(
      `a.neighbour${troubleOf(states[id]) || `.${kind}`}`,
      { href: `#state/${id}`, title: kernel.slice(0, 12).map(itemText).join("\n") },
      html("b", `${id} ${symbols[symbol] ?? "start"}`),
      html("span", itemText(telling), kernel.length > 1 && html("span.note", ` and ${kernel.length - 1} more`)),
    );
  };
  const holder = html(`div.side.${side}`);
  const show = (start) => {
    const shown = ids.slice(start, start + NEIGHBOURS_AT_ONCE);
    const height = shown.length * NEIGHBOUR_HEIGHT;
    const arrows = shown.map((_, index) => {
      const far = (index + 0.5) * NEIGHBOUR_HEIGHT;
      const near = height / 2 + (index - (shown.length - 1) / 2) * 9;
      const [from, to] = side === "before" ? [far, near] : [near, far];
      return svg("path", { class: "edge forward", d: `M0 ${from}C28 ${from} 24 ${to} 48 ${to}H56` });
    });
    const turn = (label, to) =>
      html("button.more", { onclick: () => show(to), disabled: to < 0 || to >= ids.length ? "" : null }, label);
    const pager =
      ids.length > NEIGHBOURS_AT_ONCE &&
      html("div.pager", turn("previous", start - NEIGHBOURS_AT_ONCE), ` ${start + 1}–${start + shown.length} of ${ids.length} `, turn("next", start + NEIGHBOURS_AT_ONCE));
    holder.replaceChildren();
    fill(holder, {}, [html("div.column", shown.map(box), pager), svg("svg", { width: 56, height }, arrows)]);
  };
  show(0);
  return holder;
}

function neighbourhood(state) {
  const middle = html(
    `div.middle${troubleOf(state)}`,
    html("b", `State ${state.id}`),
    gradually(html("div"), state.kernel, 10, (it) => html("div", item(it))),
  );
  const before = neighbours(predecessors(state), "before", state);
  const after = neighbours(successors(state), "after", state);
  return scrolling(html("div.neighbourhood", before, middle, after));
}

function actionsOf(state) {
  const move = (target) => html("span.move", symbolLink(states[target].symbol), " → ", stateLink(target));
  const others = (verb) => ({ token, losers }) =>
    losers.map((production) => html("p", "on ", symbolLink(token), ` it ${verb} `, item({ production })));
  const causes = range(0, facts.causes.length).filter((index) => facts.causes[index].states.includes(state.id));
  const explanation = (index) => html("a", { href: `#conflicts/${index}` }, `See conflict ${index + 1}`);
  return html(
    "dl",
    state.accepts && facet("Accept", "The input is complete."),
    state.shifts.length > 0 && facet("Shift", inline(state.shifts, 30, move)),
    state.reductions.map((it) => facet("Reduce", item(it), html("p", "on ", tokenSet(it.tokens)))),
    state.forbidden.length > 0 && facet("Error", "on ", tokenSet(state.forbidden)),
    state.gotos.length > 0 && facet("Goto", inline(state.gotos, 30, move)),
    state.conflicts.length > 0 &&
      facet(html("span.badge.no", "Conflict"), gradually(html("div"), state.conflicts, 6, others("could also reduce")), spaced(causes.map(explanation))),
    state.forks.length > 0 && facet("Fork", gradually(html("div"), state.forks, 6, others("also reduces"))),
  );
}

function stateView(id = 0) {
  const state = states[id];
  if (!state) return null;
  const graph = picture("automaton-graph");
  const troubled = statesWhere((it) => it.conflicts.length > 0);
  const forking = statesWhere((it) => it.forks.length > 0);
  const step = (next) => html("span.move", symbolLink(states[next].symbol), " ", stateLink(next));
  const items = [...state.kernel, ...closure(state)];
  const itemRow = (it) =>
    fill(row(item(it), it.lookahead && tokenSet(it.lookahead, 10)), { class: state.kernel.includes(it) ? "kernel" : null }, []);
  const rulings = facts.rulings
    .map((ruling) => ({ ...ruling, places: ruling.places.filter(([place]) => place === id) }))
    .filter((ruling) => ruling.places.length > 0);
  const guide = graph
    ? "Each box has a state's number and the symbol that leads into it. Choose one to see it below."
    : "Too many to draw at once, so here is one among its neighbours. Search by number for any other.";
  return [
    html("h1", "Automaton"),
    html("p.summary", `${plural(states.length, "state")}. ${guide}`, troubled.length > 0 && [" Conflicts are in ", stateSet(troubled)], forking.length > 0 && [" Forks are in ", stateSet(forking)]),
    graph && card(null, scrolling(explorable(graph, id))),
    card(
      [`State ${id}`, html("a.aside", { href: `#tables/${id}` }, "its row in the tables")],
      state.symbol !== null && note("Reached by ", inline(pathTo(id), 30, step)),
      neighbourhood(state),
    ),
    html("div.pair", card("Items", table(["Kernel, then closure", "Lookaheads"], items, 20, itemRow)), card("Actions", actionsOf(state))),
    rulings.length > 0 && card("Decided by precedence", rulingsTable(rulings)),
  ];
}

/** What each symbol does in a state, the winner of a conflict first. */
function cellsOf(state) {
  const cells = new Map();
  const add = (symbol, action) => cells.set(symbol, [...(cells.get(symbol) ?? []), action]);
  const reduce = (production) => ({
    text: `r${production}`,
    kind: "reduce",
    href: `#rule/${productions[production].rule}`,
    title: itemText({ production }),
  });
  if (state.accepts) add(END, { text: "acc", kind: "accept" });
  for (const token of state.forbidden) add(token, { text: "err", kind: "error" });
  for (const to of state.shifts) add(states[to].symbol, { text: `s${to}`, kind: "shift", href: `#state/${to}` });
  for (const to of state.gotos) add(states[to].symbol, { text: `${to}`, kind: "goto", href: `#state/${to}` });
  for (const { production, tokens } of state.reductions) {
    const action = reduce(production);
    for (const token of tokens) add(token, action);
  }
  for (const { token, losers } of state.conflicts) for (const loser of losers) add(token, reduce(loser));
  for (const { token, losers } of state.forks) for (const loser of losers) add(token, { ...reduce(loser), isKept: true });
  return cells;
}

function tablesView(chosen) {
  const MOST_CELLS = 10000;
  const columnCount = facts.usedTokens.length + plainRules.length;
  const rowCount = Math.max(10, Math.min(100, Math.floor(MOST_CELLS / columnCount / 10) * 10));
  const start = Math.floor((chosen ?? 0) / rowCount) * rowCount;
  const shown = states.slice(start, start + rowCount);
  if (shown.length === 0) return null;
  const rows = shown.map(cellsOf);
  const isUsed = (symbol) => rows.some((cells) => cells.has(symbol));
  const tokens = facts.usedTokens.filter(isUsed);
  const gotos = plainRules.map((rule) => tokenCount + rule).filter(isUsed);
  const edge = (symbol) => (symbol === gotos[0] ? ".divide" : "");
  const cell = (symbol, actions = []) => {
    const [sign, trouble] = actions.some((it) => it.isKept) ? ["+", ".fork"] : ["/", ".conflict"];
    const links = actions.map(({ text, kind, href = null, title = null }, at) => [at > 0 && sign, html(`a.${kind}`, { href, title }, text)]);
    return html(`td${edge(symbol)}${actions.length > 1 ? trouble : ""}`, links);
  };
  const columns = [...tokens, ...gotos];
  const band = (title, { length }, classes) => length > 0 && html(`th${classes}`, { colspan: length }, html("span", title));
  const line = ({ id }, index) =>
    html(id === chosen ? "tr.target" : "tr", html("th", stateLink(id)), columns.map((symbol) => cell(symbol, rows[index].get(symbol))));
  const grid = html(
    "table.grid",
    html(
      "thead",
      html("tr.bands", html("th"), band("ACTION", tokens, ""), band("GOTO", gotos, ".divide")),
      html("tr", html("th"), columns.map((symbol) => html(`th${edge(symbol)}`, symbolLink(symbol)))),
    ),
    html("tbody", shown.map(line)),
  );
  const turn = (label, to) => states[to] && html("a.more", { href: `#tables/${to}` }, label);
  const pager = html("p", `States ${start}–${shown.at(-1).id} of ${states.length}, with the columns that they use. `, turn("previous", start - rowCount), " ", turn("next", start + rowCount));
  return [
    html("h1", "Tables"),
    html("p.summary", prose("`s3` shifts to state 3, and `r2` reduces by production 2. A red cell is a conflict, with the winner first. In an amber one the parser forks.")),
    card(null, states.length > rowCount && pager, html("div.scrolling.tall", grid)),
  ];
}


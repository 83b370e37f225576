// The views of contested actions: those that are still conflicts, and those that precedence decided.

/** Leaves stand in one row, so that it reads as the example, and each rule stands over its children. */
function treePicture({ nodes, roots, dot }) {
  const [CHARACTER, GAP, LEVEL] = [7.9, 18, 46];
  const own = (node) => symbols[node.symbol].length * CHARACTER + 16;
  const span = (ids) => ids.reduce((sum, id) => sum + nodes[id].width, 0);
  for (const node of nodes) {
    const children = node.children ?? [];
    node.width = Math.max(own(node) + GAP, span(children));
    node.level = node.children ? 1 + Math.max(0, ...children.map((id) => nodes[id].level)) : 0;
  }
  const place = (ids, left) => {
    for (const id of ids) [nodes[id].left, left] = [left, left + nodes[id].width];
  };
  place(roots, GAP / 2);
  for (const { children = [], left, width } of [...nodes].reverse()) {
    place(children, left + (width - span(children)) / 2);
  }
  const top = Math.max(0, ...roots.map((id) => nodes[id].level));
  const y = (level) => (top - level) * LEVEL + 14;
  const [branches, boxes] = [[], []];
  let dotX = null;
  for (const node of nodes) {
    const children = (node.children ?? []).map((id) => nodes[id]);
    const x = (node.x = children.length ? (children[0].x + children.at(-1).x) / 2 : node.left + node.width / 2);
    const [below, bend] = [y(node.level) + 12, y(node.level) + LEVEL / 2];
    for (const child of children) branches.push(svg("path", { d: `M${x} ${below}V${bend}H${child.x}V${y(child.level) - 12}` }));
    if (node.children?.length === 0) {
      branches.push(svg("path", { d: `M${x} ${below}V${y(0) - 10}` }), svg("text", { x, y: y(0) + 4 }, "ε"));
    }
    if (node.position === dot) dotX = node.left;
    boxes.push(
      svg(
        "a",
        { href: symbolHref(node.symbol), class: isToken(node.symbol) ? "node by-token" : "node by-rule" },
        svg("rect", { x: x - own(node) / 2, y: y(node.level) - 12, width: own(node), height: 24, rx: isToken(node.symbol) ? 12 : 4 }),
        svg("text", { x, y: y(node.level) + 4 }, symbols[node.symbol]),
      ),
    );
  }
  const width = span(roots) + GAP;
  const mark = svg("circle", { cx: dotX ?? width - GAP / 2, cy: y(0), r: 4 });
  const style = `max-width:${width}px;min-width:${width * 0.7}px`;
  return svg("svg", { class: "tree", viewBox: `0 0 ${width} ${y(0) + 14}`, style }, branches, boxes, mark);
}

function causeCard(cause, index) {
  const reading = (production, at) =>
    html(
      "figure",
      html(
        "figcaption",
        html("b", `Reading ${at + 1} `),
        production === null ? ["shifts ", symbolLink(cause.token)] : ["reduces ", item({ production })],
      ),
      cause.trees && scrolling(treePicture(cause.trees[at])),
    );
  const sentence = (text) => prose(text[0].toUpperCase() + text.slice(1));
  const fix = (text) => {
    const [advice, ...code] = text.split("\n");
    return html("div.fix", html("p", sentence(advice)), code.length > 0 && html("pre", code.map((line) => line.trim()).join("\n")));
  };
  return card(
    [html("span.badge.no", index + 1), " ", sentence(cause.title)],
    html("p", cause.lead && [sentence(cause.lead), ". "], cause.states.length === 1 ? "In state " : "In states ", stateSet(cause.states)),
    html("div.readings", cause.reductions.map(reading)),
    cause.fixes.map(fix),
  );
}

function conflictsView(chosen) {
  const render = (index) => {
    const section = causeCard(facts.causes[index], index);
    section.classList.toggle("target", index === chosen);
    return section;
  };
  const forks = states.flatMap((state) => state.forks.map((fork) => ({ state, ...fork })));
  const summary = facts.causes.length
    ? `${plural(facts.causes.length, "cause")}. The dot in each tree is where the parser must choose.`
    : forks.length
      ? "All are kept as forks, where the parser follows every action."
      : "There are none: each state has at most one action for each token.";
  const step = Math.max(40, (chosen ?? 0) + 1);
  return [html("h1", "Conflicts"), html("p.summary", summary), gradually(html("div"), range(0, facts.causes.length), step, render), forks.length > 0 && card("Forks", forksTable(forks))];
}

const forksTable = (forks) =>
  table(["In state", "Before", "The parser follows"], forks, 80, ({ state, token, losers }) => {
    const shifts = state.shifts.filter((to) => states[to].symbol === token).map((to) => html("p", "shift to ", stateLink(to)));
    const first = state.reductions.filter((it) => it.tokens.includes(token)).map((it) => it.production);
    const reductions = [...first, ...losers].map((production) => html("p", "reduce ", item({ production })));
    return row(stateLink(state.id), symbolLink(token), [...shifts, ...reductions]);
  });

const rulingsTable = (rulings) =>
  table(["After", "Before", "The parser will", "Because", "In states"], rulings, 80, ({ production, places, outcome, reason }) =>
    row(
      item({ production }),
      tokenSet(unique(places.map(([, token]) => token)), 10),
      html(`b.${outcome.split(" ")[0]}`, outcome),
      html("span.reason", reason),
      stateSet(unique(places.map(([state]) => state))),
    ),
  );

function precedenceView() {
  const level = ([keyword, members]) => row(html("code", keyword), inline(members, 24, (name) => html("span.token", name)));
  const summary = facts.rulings.length ? "What would have been conflicts, and how each was decided." : "Precedence decided nothing.";
  return [
    html("h1", "Precedence"),
    html("p.summary", summary),
    facts.levels.length > 0 && card("Levels", table(["Associativity", "From loosest to tightest"], facts.levels, 40, level)),
    facts.rulings.length > 0 && card("Decisions", rulingsTable(facts.rulings)),
  ];
}


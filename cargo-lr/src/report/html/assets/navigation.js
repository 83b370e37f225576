// The address picks the view, so links, bookmarks and the back button all work.

const TABS = {
  overview: "Overview",
  rules: "Rules",
  sets: "Sets",
  state: "Automaton",
  tables: "Tables",
  conflicts: "Conflicts",
  precedence: "Precedence",
  lexer: "Lexer",
};

const VIEWS = new Map(
  Object.entries({
    overview,
    rules: rulesView,
    rule: ruleView,
    token: tokenView,
    sets: setsView,
    state: stateView,
    tables: tablesView,
    conflicts: conflictsView,
    precedence: precedenceView,
    lexer: lexerView,
  }),
);

const [main, nav, search, results] = ["main", "nav", "#search", "#results"].map((it) => document.querySelector(it));
let shownView = null;

function showAddress() {
  const [, name = "overview", number] = location.hash.match(/^#([a-z]+)(?:\/(\d+))?$/) ?? [];
  const view = VIEWS.get(name)?.(number && Number(number));
  // While one walks from state to state, the picture stays where it is.
  const staysPut = name === "state" && shownView === "state";
  const [top, left] = [scrollY, main.querySelector(".scrolling")?.scrollLeft];
  main.replaceChildren();
  fill(main, {}, [view ?? html("p.summary", "There is no such page in this report.")]);
  const tab = name === "rule" || name === "token" ? "rules" : name;
  for (const link of nav.children) link.ariaCurrent = link.hash === `#${tab}` ? "page" : null;
  scrollTo(0, staysPut ? top : 0);
  if (staysPut) main.querySelector(".scrolling")?.scrollTo(left, 0);
  else if (name === "state" && number) main.querySelector(".middle")?.scrollIntoView({ block: "nearest" });
  main.querySelector(".target")?.scrollIntoView({ block: "nearest" });
  shownView = name;
}

/** Exact names come first, then those that start with the query, then those that hold it. */
function find(query) {
  const wanted = query.trim().toLowerCase();
  if (!wanted) return [];
  const rank = (name) => {
    const whole = name.toLowerCase();
    const bare = whole.replace(/^["']|["']$/g, "");
    return [whole === wanted || bare === wanted, bare.startsWith(wanted), whole.includes(wanted)].indexOf(true);
  };
  const named = [
    ...rules.map(({ name }, id) => ({ kind: "rule", name, href: `#rule/${id}` })),
    ...range(0, tokenCount).map((id) => ({ kind: "token", name: symbols[id], href: `#token/${id}` })),
  ];
  const state = states[wanted.match(/^(?:state\s*)?(\d+)$/)?.[1]];
  const numbered = state ? [{ kind: "state", name: `${state.id}: ${itemText(state.kernel[0])}`, href: `#state/${state.id}` }] : [];
  return [...numbered, ...[0, 1, 2].flatMap((level) => named.filter(({ name }) => rank(name) === level))];
}

function showResults() {
  const MOST_RESULTS = 40;
  const found = find(search.value);
  const line = ({ kind, name, href }) => html("a", { href }, html("code", name), html("span.note", kind));
  const rest = found.length - MOST_RESULTS;
  results.replaceChildren();
  fill(results, {}, [found.slice(0, MOST_RESULTS).map(line), rest > 0 && note(`and ${rest} more`), !found.length && note("Nothing has that name.")]);
  results.hidden = !search.value.trim();
}

search.oninput = search.onfocus = showResults;
search.parentNode.onkeydown = (event) => {
  const stops = [search, ...results.querySelectorAll("a")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  } else if (event.key === "Enter" && event.target === search) stops[1]?.click();
  else if (event.key === "Escape") results.hidden = true;
};
document.onclick = (event) => (results.hidden ||= event.target !== search);
document.onkeydown = (event) => {
  if (event.key !== "/" || event.target === search) return;
  event.preventDefault();
  search.focus();
  search.select();
};

document.getElementById("name").textContent = facts.name;
for (const [name, title] of Object.entries(TABS)) {
  const badge = name === "conflicts" && facts.causes.length > 0 && html("span.badge.no", facts.causes.length);
  nav.append(html("a", { href: `#${name}` }, title, badge));
}
addEventListener("hashchange", showAddress);
showAddress();

// Uses the page as a reader would, and leaves "passed" or what went wrong in an `output` element.

const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((node) => node.textContent.trim());
const labelled = (selector, text) => all(selector).find((node) => node.textContent.trim().startsWith(text));
const described = (term) => labelled("dt", term).nextElementSibling;

function same(found, wanted) {
  const [a, b] = [found, wanted].map((value) => JSON.stringify(value));
  if (a !== b) throw new Error(`at ${location.hash}: found ${a}, wanted ${b}`);
}

function navigation(action) {
  const arrived = new Promise((done) => addEventListener("hashchange", done, { once: true }));
  action();
  return arrived;
}
const click = (node) => node.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
const follow = (link) => navigation(() => click(link));
const openTab = (title) => follow(labelled("nav a", title));

function type(query) {
  const input = document.querySelector("#search");
  input.value = query;
  input.dispatchEvent(new Event("input"));
  return input;
}
const lookUp = (query) =>
  navigation(() => type(query).dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true })));

/** Opens every page that links lead to, up to `most` of them. */
async function crawl(most, check = () => {}) {
  const addresses = new Set(all("nav a").map((link) => link.hash));
  let count = 0;
  for (const address of addresses) {
    if (count++ === most) break;
    if (location.hash !== address) await navigation(() => (location.hash = address));
    same(all("main h1").length, 1);
    same(all("main")[0].textContent.match(/undefined|NaN|\[object|false|null(?!able)/), null);
    check();
    for (const link of all("main a")) addresses.add(link.getAttribute("href") ?? link.getAttribute("xlink:href") ?? address);
  }
}

async function calculator() {
  same(texts(".class .badge"), ["no", "no", "no", "no", "no"]);
  type("nothing");
  same(texts("#results > *"), ["Nothing has that name."]);
  await lookUp("EXP");
  same([texts("h1"), all("#results")[0].hidden], [["expr"], true]);
  same(described("FIRST").textContent.trim(), 'Num "-" "("');

  await follow(described("Reduced in").querySelector("a"));
  same(texts(".middle .item"), ["expr → Num •"]);
  same(texts(".graph .chosen"), ["1 Num"]);
  await follow(all(".middle a.rule")[0]);
  same(texts("h1"), ["expr"]);
  await navigation(() => history.back());
  await follow(labelled(".graph .node", '3 "("'));
  same(texts(".middle .item"), ['expr → "(" • expr ")"']);

  await lookUp("^");
  same(texts("h1"), ['"^"']);
  await openTab("Rules");
  await follow(all(".railroad a")[0]);
  same(texts("h1"), ["expr"]);
  await openTab("Tables");
  same(texts(".grid tbody tr:first-child td").filter(Boolean), ["s1", "s2", "s3", "4"]);
  await crawl(200);
}

async function statements() {
  await follow(all(".causes a")[0]);
  same(all(".readings").length, 2);
  const [first, second] = all(".tree").map((tree) => tree.getBoundingClientRect());
  same([first.right <= second.left, first.top < second.bottom], [true, true]);
  const [a, b] = all(".tree");
  same([a.querySelectorAll(".node").length, a.innerHTML === b.innerHTML], [11, false]);
  await follow(all(".card a.state")[0]);
  same([all(".middle.conflict").length, all(".graph .conflict").length], [1, 2]);
  await follow(labelled("main a", "its row"));
  same(/^s\d+\/r\d+$/.test(texts("tr.target td.conflict")[0]), true);
  await crawl(200);
}

async function forks() {
  await openTab("Conflicts");
  same([all(".readings").length, texts("main h2")], [0, ["Forks"]]);
  await follow(all(".card a.state.fork")[0]);
  same([all(".middle.fork").length, all(".graph .fork").length, all(".conflict").length], [1, 2, 0]);
  await follow(labelled("main a", "its row"));
  same(/^s\d+\+r\d+$/.test(texts("tr.target td.fork")[0]), true);
  await crawl(200);
}

async function large() {
  await openTab("Automaton");
  same([all(".graph").length, all(".before .neighbour").length, all(".after .neighbour").length], [0, 0, 9]);
  const firstPage = texts(".after .neighbour b");
  click(labelled(".pager button", "next"));
  same(texts(".after .neighbour b").some((name) => firstPage.includes(name)), false);
  const next = all(".after .neighbour")[0];
  await follow(next);
  same(texts(".middle > b"), [`State ${parseInt(next.textContent)}`]);
  await follow(all(".before .neighbour")[0]);
  same(texts(".middle > b"), ["State 0"]);

  await lookUp("1000");
  same(texts(".middle > b"), ["State 1000"]);
  type("form24");
  same(texts("#results code").slice(0, 2), ["form24", "form240"]);
  await openTab("Rules");
  click(all(".diagrams > .more")[0]);
  same(all(".railroad").length, 252);
  await crawl(20, () => same(all("main *").length < 30000, true));
}

async function hostile() {
  await lookUp("<\/script><b");
  same(texts("h1"), ['"<\/script><b id=escaped>"']);
  await openTab("Rules");
  same(texts(".railroad text").includes('"<\/script><b id=escaped>"'), true);
  await crawl(200, () => same(all("#escaped").length, 0));
}

function drive(scenario) {
  const problems = [];
  addEventListener("error", (event) => problems.push(event.message));
  addEventListener("securitypolicyviolation", (event) => problems.push(`blocked ${event.blockedURI}`));
  addEventListener("load", async () => {
    const output = document.body.appendChild(document.createElement("output"));
    output.textContent = "never finished";
    await new Promise((loaded) => setTimeout(loaded));
    await scenario().catch((error) => problems.push(error.stack));
    output.textContent = problems.join("\n") || "passed";
  });
}

// The pieces that views are made of. Text only ever enters the page as a text node.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else if (value !== null) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child || child === 0) node.append(child);
  return node;
}

/** `html("p.note", { title }, ...children)`; the attributes may be left out. */
function html(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  return fill(document.createElement(tag), { class: classes.join(" ") || null, ...attributes }, children);
}

const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** A picture that was drawn with the page, if there is one of that name. */
const picture = (id) => document.getElementById(id)?.content.firstElementChild.cloneNode(true);

const card = (title, ...children) => html("section.card", title && html("h2", title), children);
const note = (...children) => html("p.note", children);
const scrolling = (...children) => html("div.scrolling", children);
const spaced = (nodes) => nodes.map((node) => [node, " "]);
const row = (...cells) => html("tr", cells.map((cell) => html("td", cell)));

/** Sets what stands in backticks as code. */
const prose = (text) => text.split(/`(.+?)`(?=$|[\s,.:;)])/).map((part, at) => (at % 2 ? html("code", part) : part));

/** Puts the first `step` items in `parent`, with a button that brings more each time. */
function gradually(parent, items, step, render, holder = (button) => button) {
  const show = (start, count) => {
    const end = start + count;
    fill(parent, {}, items.slice(start, end).map(render));
    if (end >= items.length) return;
    const onclick = () => {
      more.remove();
      show(end, Math.max(count * 4, 200));
    };
    const more = holder(html("button.more", { onclick }, `${items.length - end} more`));
    parent.append(more);
  };
  show(0, items.length <= step + 2 ? step + 2 : step);
  return parent;
}

function table(headings, items, step, render) {
  const holder = (button) => html("tr", html("td", { colspan: headings.length }, button));
  const head = html("thead", html("tr", headings.map((heading) => html("th", heading))));
  return scrolling(html("table.list", head, gradually(html("tbody"), items, step, render, holder)));
}

const inline = (items, step, render) =>
  items.length ? gradually(html("span.inline"), items, step, (item) => [render(item), " "]) : html("span.note", "none");

const ruleLink = (id) => html("a.rule", { href: `#rule/${id}` }, rules[id].name);
const symbolHref = (symbol) => (isToken(symbol) ? `#token/${symbol}` : `#rule/${symbol - tokenCount}`);
const symbolLink = (symbol) =>
  html(isToken(symbol) ? "a.token" : "a.rule", { href: symbolHref(symbol) }, symbols[symbol]);
const tokenSet = (tokens, step = 24) => inline(tokens, step, symbolLink);

function stateLink(id) {
  const { kernel } = states[id];
  const attributes = { href: `#state/${id}`, title: itemText(kernel[0]) };
  return html(`a.state${troubleOf(states[id])}`, attributes, id);
}
const stateSet = (ids) => inline(ids, 30, stateLink);

/** A production, with a dot if it is given one. */
function item({ production, dot }) {
  const words = productions[production].symbols.map(symbolLink);
  if (dot !== undefined) words.splice(dot, 0, html("b.dot", "•"));
  return html("span.item", ruleLink(productions[production].rule), " → ", words.length ? spaced(words) : "ε");
}

const facet = (term, ...description) => [html("dt", term), html("dd", description)];


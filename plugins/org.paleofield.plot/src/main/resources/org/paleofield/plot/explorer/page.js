// Holds what the user has chosen, and connects it to the controls, the mouse and the keyboard.
"use strict";

const state = {cursor: -1, layer: 0};
const canvas = d3.select("#map"), slider = d3.select("#layer"), boxButton = d3.select("#box");
const map = new MapView(canvas.node(), () => map.draw(state));

function showVerdict() {
  document.title = data.title;
  d3.select("#title").text(data.title);
  d3.select("header").attr("class", data.grade);
  d3.select("#headline").text(data.headline);
  d3.select("#reasons").selectAll().data(data.reasons).join("li").text(String);
  d3.select("#warnings").selectAll().data(data.warnings).join("li").text(String);
  d3.select("#checks").selectAll().data(data.checks).join("tr").selectAll().data(row => row).join("td").text(String);
}

function update(changes = {}) {
  Object.assign(state, changes);
  const {variable, layer} = state;
  // Through time, a site is drawn where it has a sample that informs the map shown.
  variable.sampled ??= variable.dated
    && sites.map(site => new Set([...site.records.values()].flat().map(sample => variable.layerAt(sample.age))));
  state.sites = sites.filter((site, i) => site === state.site
    || d3.select("#show-sites").property("checked") && (!variable.sampled || variable.sampled[i].has(layer)));
  slider.property("value", variable.order.indexOf(layer)).attr("aria-valuetext", variable.layers[layer]);
  d3.select("#when").text(variable.layers[layer]);
  d3.select("#site").property("value", state.site ? sites.indexOf(state.site) : "");
  pointAt(state.cursor);
  showDetails(d3.select("#details"), state);
}

function pointAt(cell, site) {
  state.cursor = cell;
  d3.select("#readout").text(cell < 0 ? "" : `${site ? site.name + ", in the cell at " : ""}${grid.describe(cell)}: `
    + inWords(state.variable, state.variable.summary(state.layer, cell)));
  map.draw(state);
}

function chooseVariable(variable) {
  variable.shown ??= shownOf(variable);
  const shown = variable.shown.find(each => each.key === state.shown?.key) ?? variable.shown[0];
  d3.select("#statistic").selectAll("option").data(variable.shown).join("option")
    .attr("value", each => each.key).text(each => each.label).property("selected", each => each === shown);
  d3.select("#time").property("hidden", variable.layers.length < 2).select("span").text(variable.axis === "month" ? "Month" : "Time");
  slider.attr("max", variable.layers.length - 1);
  update({variable, shown, layer: state.variable?.layers.length === variable.layers.length ? state.layer : variable.order[0]});
}

function connectControls() {
  d3.select("#variable").on("change", event => chooseVariable(variables[event.target.selectedIndex]))
    .selectAll().data(variables).join("option").attr("value", variable => variable.name).text(variable => variable.description);
  d3.select("#statistic").on("change", event => update({shown: state.variable.shown[event.target.selectedIndex]}));
  slider.on("input", event => update({layer: state.variable.order[event.target.value]}));
  d3.select("#show-sites").on("change", () => update());
  d3.select("#site").on("change", event => {
    update({site: sites[event.target.value], box: undefined});
    if (state.site) map.reveal(state.site.cell);
  }).selectAll().data(d3.sort(d3.range(sites.length), i => sites[i].name)).join("option").attr("value", String).text(i => sites[i].name);
  d3.select("#zoom-in").on("click", () => map.zoomBy(1.5));
  d3.select("#zoom-out").on("click", () => map.zoomBy(1 / 1.5));
  d3.select("#zoom-whole").on("click", () => map.showWhole());
  boxButton.on("click", () => boxButton.attr("aria-pressed", boxButton.attr("aria-pressed") === "false"));
  d3.select("#save").on("click", () => {
    const name = [state.variable.name, state.shown.key, state.variable.layers[state.layer]].filter(Boolean).join("-").replace(/[^\w.-]+/g, "-");
    Object.assign(document.createElement("a"), {href: map.picture(state), download: name + ".png"}).click();
  });
}

function connectPointer() {
  const boxing = event => event.shiftKey || boxButton.attr("aria-pressed") === "true";
  const nearestCell = ([x, y]) => {
    const within = (value, edges) => Math.max(edges[0], Math.min(edges.at(-1) - 1e-6, value));
    return grid.cellAt(within(map.x.invert(x), data.lonEdges), within(map.y.invert(y), data.latEdges));
  };
  map.zoom.filter(event => event.type === "wheel" || !boxing(event) && !event.button);
  canvas.call(d3.drag().filter(boxing).container(canvas.node())
    .subject(event => ({x: event.x, y: event.y, cell: nearestCell([event.x, event.y])}))
    .on("drag", event => {
      state.box = [event.subject.cell, nearestCell([event.x, event.y])];
      map.draw(state);
    })
    .on("end", () => {
      boxButton.attr("aria-pressed", false);
      update({site: undefined});
    }));
  canvas.on("pointermove", event => pointAt(map.cellAt(d3.pointer(event)), map.siteAt(d3.pointer(event), state.sites)))
    .on("pointerleave", () => pointAt(-1))
    .on("click", event => {
      const site = map.siteAt(d3.pointer(event), state.sites), cell = map.cellAt(d3.pointer(event));
      update({site, box: site || cell < 0 ? undefined : [cell, cell]});
    });
}

function connectKeyboard() {
  let anchor;
  const start = () => state.cursor >= 0 ? state.cursor : state.variable.cells[state.variable.cells.length >> 1];
  const move = (north, east) => event => {
    const from = start(), clamp = (index, count) => Math.max(0, Math.min(count - 1, index));
    const cursor = clamp(grid.row(from) + north, grid.rows) * grid.columns + clamp(grid.column(from) + east, grid.columns);
    anchor = event.shiftKey ? anchor ?? from : undefined;
    map.reveal(cursor);
    if (event.shiftKey) update({cursor, box: [anchor, cursor], site: undefined});
    else pointAt(cursor);
  };
  const step = by => () => update({layer: state.variable.order[state.variable.order.indexOf(state.layer) + by] ?? state.layer});
  const actions = {
    ArrowUp: move(1, 0), ArrowDown: move(-1, 0), ArrowRight: move(0, 1), ArrowLeft: move(0, -1),
    Enter: () => update({cursor: start(), box: [start(), start()], site: undefined}),
    Escape: () => update({box: undefined, site: undefined}),
    PageUp: step(-1), PageDown: step(1),
    "+": () => map.zoomBy(1.5), "=": () => map.zoomBy(1.5), "-": () => map.zoomBy(1 / 1.5),
  };
  canvas.on("keydown", event => {
    if (actions[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      actions[event.key](event);
    }
  });
}

showVerdict();
connectControls();
connectPointer();
connectKeyboard();
chooseVariable(variables[0]);
new ResizeObserver(() => map.draw(state)).observe(canvas.node());

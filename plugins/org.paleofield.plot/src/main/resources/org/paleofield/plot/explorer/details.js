// The words and charts for a chosen cell, box or site.
"use strict";

function inWords(variable, summary) {
  if (Number.isNaN(summary.mean)) return "no value";
  const change = Number.isNaN(summary.anomaly) || variable.anomaly ? "" : `; change ${summary.anomaly > 0 ? "+" : ""}${variable.amount(summary.anomaly)}`;
  const chance = summary.exceedance >= 0 ? `; above ${variable.anomaly ? "zero" : "the reference"} with probability ${summary.exceedance.toFixed(2)}` : "";
  return `${variable.amount(summary.mean)} (90 % interval ${variable.number(summary.q05)} to ${variable.number(summary.q95)})${change}${chance}`;
}

function showDetails(panel, state) {
  panel.selectChildren().remove();
  if (state.site) showSite(panel, state);
  else if (state.box && state.box[0] !== state.box[1]) showBox(panel, state);
  else if (state.box) showCell(panel, state, state.box[0]);
  else panel.append("p").text(`${data.model}. Choose a cell for its distribution, a site for its data, or a box for its mean.`);
}

function showCell(panel, {variable, layer}, cell, samples = []) {
  const summary = variable.summary(layer, cell);
  panel.append("h2").text(`Cell at ${grid.describe(cell)}`);
  panel.append("p").attr("id", "summary").text(inWords(variable, summary));
  if (!Number.isNaN(summary.mean)) distributionChart(panel, variable, layer, cell, variable.layers.length > 1 ? [] : samples);
  if (variable.layers.length > 1 && variable.slots.has(cell)) {
    historyChart(panel, variable, layer, each => variable.summary(each, cell), variable.dated ? samples : []);
  }
}

/** A box's history takes every draw of its cells, so the last one is kept while the time slider moves. */
let lastBox = {};

function showBox(panel, {variable, layer, box}) {
  if (lastBox.variable !== variable || lastBox.box !== box) {
    lastBox = {variable, box, means: variable.areaMeans(grid.between(...box))};
  }
  const {means} = lastBox;
  panel.append("h2").text(`Box from ${grid.describe(box[0])} to ${grid.describe(box[1])}`);
  panel.append("p").attr("id", "summary").text(inWords(variable, means[layer]));
  panel.append("p").attr("class", "note").text(`The mean of ${means[layer].count} cells with values, weighted by area. `
    + `Its interval is from ${data.drawCount} draws of the whole map, so it allows for cells that err together.` + borrowed(variable, layer));
  if (means.length > 1 && means.some(mean => mean.count)) historyChart(panel, variable, layer, each => means[each]);
}

function showSite(panel, state) {
  const {site, variable} = state, samples = site.records.get(variable.name) ?? [];
  panel.append("h2").attr("id", "site-name").text(site.name);
  const held = Array.from(site.records, ([name, record]) => record.length === 1 && !Number.isNaN(record[0].value)
    ? `${name} ${d3.format(".4~r")(record[0].value)} ± ${d3.format(".2~r")(record[0].sd)}`
    : `${record.length} ${record.length === 1 ? "sample" : "samples"} of ${name}`);
  panel.append("p").text(`${place(site.lat, site.lon)}: ${held.join(", ")}.`);
  showCell(panel.append("div").style("margin-top", ".7rem"), state, site.cell, samples);
}

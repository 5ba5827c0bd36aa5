// The small charts beside the map.
"use strict";

const FIT = "#0072b2", PROXY = "#d55e00";

/** Adds empty axes. The y axis is left out if it has no label. */
function chart(parent, title, xDomain, xLabel, yDomain, yLabel) {
  const width = 380, height = 200, left = yLabel === undefined ? 14 : 52;
  parent.append("h3").text(title);
  const svg = parent.append("svg").attr("viewBox", [0, 0, width, height]).attr("role", "img").attr("aria-label", title);
  const x = d3.scaleLinear(xDomain, [left, width - 16]), y = d3.scaleLinear(yDomain, [height - 36, 8]).nice();
  svg.append("g").attr("transform", `translate(0,${height - 36})`).call(d3.axisBottom(x).ticks(5, "~f"));
  svg.append("text").attr("x", (left + width - 16) / 2).attr("y", height - 3).attr("text-anchor", "middle").text(xLabel);
  if (yLabel !== undefined) {
    svg.append("g").attr("transform", `translate(${left},0)`).call(d3.axisLeft(y).ticks(5, "~f"));
    svg.append("text").attr("transform", `translate(11,${(height - 28) / 2}) rotate(-90)`).attr("text-anchor", "middle").text(yLabel);
  }
  const line = (x1, y1, x2, y2, colour) => svg.append("line").attr("x1", x1).attr("y1", y1).attr("x2", x2).attr("y2", y2).attr("stroke", colour);
  return {svg, x, y, line};
}

const labelOf = variable => variable.name + (variable.unit ? ` (${variable.unit})` : "");

/** Says so if the page holds no draws of this layer. */
function borrowed(variable, layer) {
  const source = variable.drawn[d3.bisectCenter(variable.drawn, layer)];
  return source === layer ? "" : ` To keep the page small, the draws are those of ${variable.layers[source]}, scaled to this map's uncertainty.`;
}

/** A cell's draws, with its 90 % interval, its reference, and the values of any proxies with theirs. */
function distributionChart(parent, variable, layer, cell, samples = []) {
  const summary = variable.summary(layer, cell), reference = summary.mean - summary.anomaly;
  const draws = Array.from(variable.deviations(layer, [variable.slots.get(cell)], [1]), deviation => summary.mean + deviation);
  const reach = samples.flatMap(sample => [sample.value - Z_95 * sample.sd, sample.value + Z_95 * sample.sd]);
  // Bins are whole multiples of the step in which draws are kept, or some would hold a step more than others.
  const step = variable.value("sd", layer, cell) / data.stepsPerSd || 1, width = 9 * step;
  const counts = d3.rollups(draws, bin => bin.length, draw => Math.round((draw - summary.mean) / width));
  const domain = d3.scaleLinear().domain(d3.extent([d3.min(draws) - width, d3.max(draws) + width, reference, ...reach])).nice().domain();
  const {svg, x, y, line} = chart(parent, samples.length ? "Data against the fit" : "Distribution", domain, labelOf(variable), [0, d3.max(counts, bin => bin[1])]);
  svg.append("g").attr("fill", FIT).attr("fill-opacity", 0.35).selectAll().data(counts).join("rect")
    .attr("x", ([bin]) => x(summary.mean + (bin - 0.5) * width)).attr("width", x(width) - x(0))
    .attr("y", bin => y(bin[1])).attr("height", bin => y(0) - y(bin[1]));
  line(x(summary.q05), y(0) - 3, x(summary.q95), y(0) - 3, FIT).attr("stroke-width", 5);
  if (!Number.isNaN(reference)) line(x(reference), y(0), x(reference), 8, "#000").attr("stroke-dasharray", "4 3");
  samples.forEach((sample, i) => {
    const height = 8 + 140 * (i + 1) / (samples.length + 1);
    line(x(reach[2 * i]), height, x(reach[2 * i + 1]), height, PROXY).attr("stroke-width", 1.5);
    svg.append("circle").attr("cx", x(sample.value)).attr("cy", height).attr("r", 3.5).attr("fill", PROXY);
  });
  parent.append("p").attr("class", "note").text(`Bars: ${data.drawCount} draws of the cell. Thick line: its 90 % interval.`
    + (Number.isNaN(reference) ? "" : " Dashed: the reference.") + (samples.length ? " Dots: the proxies, with 90 % of their stated error." : "")
    + borrowed(variable, layer));
}

/** A summary of each layer, as a line in its 90 % interval, with any proxies as points. */
function historyChart(parent, variable, layer, summaryAt, samples = []) {
  const points = variable.order.map(each => ({at: variable.positions[each], ...summaryAt(each)}));
  const known = point => !Number.isNaN(point.mean), ends = [points[0].at, points.at(-1).at];
  const values = [...points.flatMap(point => [point.q05, point.q95]), ...samples.map(sample => sample.value)];
  const across = variable.axis === "age" ? "Age (years BP)" : variable.axis === "time" ? "Year CE" : variable.axis ?? "Map";
  const {svg, x, y, line} = chart(parent, samples.length ? "Data against the fit" : "History", ends, across, d3.extent(values), labelOf(variable));
  svg.append("path").attr("fill", FIT).attr("fill-opacity", 0.25)
    .attr("d", d3.area(point => x(point.at), point => y(point.q05), point => y(point.q95)).defined(known)(points));
  svg.append("path").attr("fill", "none").attr("stroke", FIT).attr("stroke-width", points.length > 200 ? 0.6 : 2)
    .attr("d", d3.line(point => x(point.at), point => y(point.mean)).defined(known)(points));
  svg.append("g").attr("fill", PROXY).selectAll().data(samples).join("circle")
    .attr("cx", sample => x(variable.positionOf(sample.age))).attr("cy", sample => y(sample.value)).attr("r", samples.length > 200 ? 0.8 : 2);
  line(x(variable.positions[layer]), y.range()[0], x(variable.positions[layer]), 8, "#000").attr("stroke-dasharray", "2 3");
  parent.append("p").attr("class", "note").text("Line: the mean. Band: the 90 % interval. Dotted: the time shown."
    + (samples.length ? ` Dots: the site's ${samples.length} values, with a typical error of ${variable.amount(d3.median(samples, sample => sample.sd))}.` : ""));
}

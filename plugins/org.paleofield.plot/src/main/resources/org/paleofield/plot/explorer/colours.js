// What can be mapped, and in which colours. Every scale can be read with a colour-vision deficiency.
"use strict";

const SHADES = 64;

function shownOf(variable) {
  const above = variable.anomaly ? "zero" : "the reference";
  const width = variable.statistics.q95.map((high, i) => high - variable.statistics.q05[i]);
  const signed = variable.temperature ? t => d3.interpolateRdBu(1 - t) : d3.interpolateBrBG;
  // One scale serves all layers, so that colours can be compared through time. A few extreme cells do not stretch it.
  const span = values => [0.005, 0.995].map(share => d3.quantile(sampleOf(values), share) ?? 0);
  const centred = values => {
    const reach = d3.max(span(values), Math.abs) || 1;
    return [-reach, reach];
  };
  const {mean, anomaly, exceedance} = variable.statistics;
  return [
    {key: "mean", label: "Mean", unit: variable.unit, values: mean, domain: variable.anomaly ? centred : span,
      colour: variable.anomaly ? signed : d3.interpolateViridis},
    {key: "anomaly", label: "Change from the reference", unit: variable.unit, values: variable.anomaly ? undefined : anomaly, domain: centred, colour: signed},
    {key: "width", label: "Uncertainty: width of the 90 % interval", unit: variable.unit, values: width, domain: span,
      colour: t => d3.interpolateMagma(0.97 - 0.8 * t)},
    {key: "exceedance", label: `Probability of lying above ${above}`, unit: "", values: exceedance, domain: () => [0, 1], colour: signed},
  ].filter(shown => shown.values);
}

/** A scale from values to colours, made when it is first shown. */
function scaleOf(shown) {
  shown.scale ??= d3.scaleQuantize(
    d3.scaleLinear().domain(shown.domain(shown.values)).nice(8).domain(),
    d3.quantize(shown.colour, SHADES));
  return shown.scale;
}

// Unpacks the page's data, and computes the summaries that the page shows. Knows nothing of the screen.
"use strict";

const bytes = text => {
  const binary = atob(text), array = new Uint8Array(binary.length);
  for (let i = 0; i < array.length; i++) array[i] = binary.charCodeAt(i);
  return array.buffer;
};
const floats = text => new Float32Array(bytes(text));
const data = JSON.parse(document.getElementById("data").textContent);
const Z_95 = 1.6448536;

const grid = {
  rows: data.lats.length,
  columns: data.lons.length,
  areas: floats(data.areas),
  row: cell => Math.floor(cell / grid.columns),
  column: cell => cell % grid.columns,
  /** The same meridian, on the turn of the globe that begins at the grid's western edge. */
  wrap: lon => data.lonEdges[0] + (((lon - data.lonEdges[0]) % 360) + 360) % 360,
  /** -1 beyond the grid. */
  cellAt(lon, lat) {
    const row = d3.bisectRight(data.latEdges, lat) - 1, column = d3.bisectRight(data.lonEdges, lon) - 1;
    return row < 0 || row >= grid.rows || column < 0 || column >= grid.columns ? -1 : row * grid.columns + column;
  },
  /** The cells of the rectangle that has these two in opposite corners. */
  between(one, other) {
    const span = index => d3.range(Math.min(index(one), index(other)), Math.max(index(one), index(other)) + 1);
    return d3.cross(span(grid.row), span(grid.column), (row, column) => row * grid.columns + column);
  },
  describe: cell => place(data.lats[grid.row(cell)], data.lons[grid.column(cell)]),
};

function place(lat, lon) {
  const east = ((lon + 540) % 360) - 180, degrees = d3.format(".2~f");
  return `${degrees(Math.abs(lat))}°${lat < 0 ? "S" : "N"} ${degrees(Math.abs(east))}°${east < 0 ? "W" : "E"}`;
}

/** Values that are packed as a byte each, which counts steps from its cell's lowest value. */
function stepped(packed) {
  const lows = floats(packed.lows), steps = floats(packed.steps), counts = new Uint8Array(bytes(packed.counts));
  const values = new Float32Array(counts.length);
  for (let i = 0; i < values.length; i++) values[i] = lows[i % lows.length] + steps[i % lows.length] * counts[i];
  return values;
}

/** The standard normal distribution function, to 0.0002. */
const normalBelow = z => 1 / (1 + Math.exp(-1.5957691 * z * (1 + 0.044715 * z * z)));

/** Adds what follows from the mean and the standard deviation of a normal distribution. */
function withNormalQuantiles({mean, sd, anomaly}, isAnomaly) {
  const quantile = z => {
    const values = new Float32Array(mean.length);
    for (let i = 0; i < values.length; i++) values[i] = mean[i] + z * sd[i];
    return values;
  };
  const change = isAnomaly ? mean : anomaly, exceedance = change?.slice();
  for (let i = 0; i < exceedance?.length; i++) exceedance[i] = normalBelow(change[i] / sd[i]);
  return {mean, sd, anomaly: change, exceedance, q05: quantile(-Z_95), q95: quantile(Z_95)};
}

/** Enough of a long array for its quantiles. Steps of the golden ratio reach every cell and every time. */
const sampleOf = values => values.length < 2e5 ? values : Float32Array.from({length: 1e5}, (_, i) => values[Math.floor(i * 0.6180339887 % 1 * values.length)]);

class Variable {
  constructor(packed) {
    Object.assign(this, packed);
    this.statistics = Object.fromEntries(Object.entries(packed.statistics).map(([name, text]) => [name, (this.brief ? stepped : floats)(text)]));
    if (this.brief) this.statistics = withNormalQuantiles(this.statistics, this.anomaly);
    this.dated = this.axis === "age" || this.axis === "time";
    this.slots = new Map(this.cells.map((cell, slot) => [cell, slot]));
    this.positions ??= d3.range(this.layers.length);
    // Time runs from left to right, whichever way the file has it.
    this.order = d3.sort(d3.range(this.layers.length), layer => this.axis === "age" ? -this.positions[layer] : this.positions[layer]);
    // Enough decimals for two digits of a typical standard deviation.
    const decimals = 1 - Math.floor(Math.log10(d3.median(sampleOf(this.statistics.sd)) || 0.1));
    this.number = d3.format(`.${Math.max(0, Math.min(8, decimals))}f`);
  }

  /** NaN where the cell is masked. */
  value(statistic, layer, cell) {
    const slot = this.slots.get(cell);
    return slot === undefined ? NaN : this.statistics[statistic]?.[layer * this.cells.length + slot] ?? NaN;
  }

  amount(value) {
    return `${this.number(value)} ${this.unit}`.trim();
  }

  /** Draws of a weighted sum of the cells in some slots, less its mean. A layer without draws scales those of the nearest that has them. */
  deviations(layer, slots, weights) {
    this.unpacked ??= new Int8Array(bytes(this.scores));
    const size = this.cells.length, first = d3.bisectCenter(this.drawn, layer) * data.drawCount * size, scores = this.unpacked;
    const steps = Float64Array.from(weights), draws = new Float64Array(data.drawCount);
    for (let i = 0; i < steps.length; i++) steps[i] *= this.statistics.sd[layer * size + slots[i]] / data.stepsPerSd;
    for (let d = 0; d < draws.length; d++) {
      let sum = 0;
      for (let i = 0, at = first + d * size; i < steps.length; i++) sum += steps[i] * scores[at + slots[i]];
      draws[d] = sum;
    }
    return draws;
  }

  summary(layer, cell) {
    return Object.fromEntries(["mean", "q05", "q95", "anomaly", "exceedance"].map(name => [name, this.value(name, layer, cell)]));
  }

  /** In each layer, the area-weighted mean of the unmasked ones of some cells. Its spread is taken draw by draw, as cells err together. */
  areaMeans(cells) {
    const held = Int32Array.from(cells.filter(cell => this.slots.has(cell)), cell => this.slots.get(cell));
    const areas = Float64Array.from(this.cells, cell => grid.areas[cell]);
    return this.layers.map((_, layer) => {
      const at = layer * this.cells.length, {mean: means, anomaly: anomalies} = this.statistics;
      const slots = this.brief ? held : held.filter(slot => !Number.isNaN(means[at + slot]));
      const average = values => {
        let sum = 0, area = 0;
        for (const slot of slots) {
          if (Number.isNaN(values[at + slot])) continue;
          sum += areas[slot] * values[at + slot];
          area += areas[slot];
        }
        return [sum / area, area];
      };
      const [mean, area] = average(means), weights = new Float64Array(slots.length);
      for (let i = 0; i < slots.length; i++) weights[i] = areas[slots[i]] / area;
      const reach = Z_95 * Math.sqrt(d3.mean(this.deviations(layer, slots, weights), draw => draw * draw));
      return {count: slots.length, mean, q05: mean - reach, q95: mean + reach, anomaly: anomalies ? average(anomalies)[0] : NaN};
    });
  }

  /** Where an age lies on the axis. */
  positionOf(age) {
    return this.axis === "time" ? 1950 - age : age;
  }

  /** The layer that a sample of this age informs. */
  layerAt(age) {
    this.rising ??= d3.sort(this.order, layer => this.positions[layer]);
    this.bisector ??= d3.bisector(layer => this.positions[layer]);
    return Number.isNaN(age) ? -1 : this.rising[this.bisector.center(this.rising, this.positionOf(age))];
  }
}

const variables = data.variables.map(packed => new Variable(packed));

const sites = data.sites.map(site => ({
  ...site,
  x: grid.wrap(site.lon),
  records: new Map(Object.entries(site.records).map(([name, text]) => {
    const numbers = floats(text);
    return [name, d3.range(0, numbers.length, 3).map(i => ({age: numbers[i], value: numbers[i + 1], sd: numbers[i + 2]}))];
  })),
}));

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

class Variable {
  constructor(packed) {
    Object.assign(this, packed);
    this.statistics = Object.fromEntries(Object.entries(packed.statistics).map(([name, text]) => [name, floats(text)]));
    this.slots = new Map(this.cells.map((cell, slot) => [cell, slot]));
    this.positions ??= d3.range(this.layers.length);
    // Time runs from left to right, whichever way the file has it.
    this.order = d3.sort(d3.range(this.layers.length), layer => this.axis === "age" ? -this.positions[layer] : this.positions[layer]);
    // Enough decimals for two digits of a typical standard deviation.
    const decimals = 1 - Math.floor(Math.log10(d3.median(this.statistics.sd) || 0.1));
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

  /** The draws that the page holds of one value, less its mean. */
  deviations(layer, cell) {
    this.unpacked ??= new Int8Array(bytes(this.scores));
    const size = this.layers.length * this.cells.length, at = layer * this.cells.length + this.slots.get(cell);
    const step = this.statistics.sd[at] / data.stepsPerSd, draws = new Float64Array(data.drawCount);
    for (let d = 0; d < draws.length; d++) draws[d] = step * this.unpacked[d * size + at];
    return draws;
  }

  summary(layer, cell) {
    return Object.fromEntries(["mean", "q05", "q25", "q75", "q95", "anomaly", "exceedance"].map(name => [name, this.value(name, layer, cell)]));
  }

  /** The area-weighted mean of the unmasked ones of some cells. Its spread is taken draw by draw, as cells err together. */
  areaMean(layer, cells) {
    const present = cells.filter(cell => !Number.isNaN(this.value("mean", layer, cell)));
    const area = d3.sum(present, cell => grid.areas[cell]), draws = new Float64Array(data.drawCount);
    for (const cell of present) this.deviations(layer, cell).forEach((deviation, d) => draws[d] += deviation * grid.areas[cell] / area);
    const average = statistic => {
      const known = present.filter(cell => !Number.isNaN(this.value(statistic, layer, cell)));
      return d3.sum(known, cell => grid.areas[cell] * this.value(statistic, layer, cell)) / d3.sum(known, cell => grid.areas[cell]);
    };
    const mean = average("mean"), reach = Z_95 * Math.sqrt(d3.mean(draws, draw => draw * draw));
    return {count: present.length, mean, q05: mean - reach, q95: mean + reach, anomaly: average("anomaly")};
  }

  /** The layer that a sample of this age informs. */
  layerAt(age) {
    return this.axis === "age" ? d3.minIndex(this.positions, position => Math.abs(position - age)) : -1;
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

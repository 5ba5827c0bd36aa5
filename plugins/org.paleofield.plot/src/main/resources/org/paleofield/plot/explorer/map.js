// Draws the map, and turns positions on it into cells and sites. Degrees of longitude shrink as at the grid's middle latitude.
"use strict";

class MapView {
  static LEGEND = 46;
  static FONT = "12px system-ui, Helvetica, Arial, sans-serif";

  constructor(canvas, redraw) {
    this.canvas = canvas;
    this.transform = d3.zoomIdentity;
    this.land = new Path2D();
    for (const ring of data.land.map(floats)) {
      for (let i = 0; i < ring.length; i += 2) this.land[i ? "lineTo" : "moveTo"](ring[i], ring[i + 1]);
      this.land.closePath();
    }
    this.zoom = d3.zoom().scaleExtent([0.7, 60]).clickDistance(4).on("zoom", event => {
      this.transform = event.transform;
      redraw();
    });
    d3.select(canvas).call(this.zoom).on("dblclick.zoom", null);
  }

  /** Sets the scales from degrees to pixels for the present size and zoom. */
  fit() {
    const width = this.width = this.canvas.clientWidth, height = this.height = this.canvas.clientHeight - MapView.LEGEND;
    const [south, north] = d3.extent(data.latEdges), [west, east] = d3.extent(data.lonEdges);
    const shrink = Math.max(0.25, Math.cos((south + north) * Math.PI / 360));
    const size = 0.94 * Math.min(width / ((east - west) * shrink), height / (north - south));
    const across = (east - west) * shrink * size / 2, up = (north - south) * size / 2;
    this.x = this.transform.rescaleX(d3.scaleLinear([west, east], [width / 2 - across, width / 2 + across]));
    this.y = this.transform.rescaleY(d3.scaleLinear([south, north], [height / 2 + up, height / 2 - up]));
  }

  cellAt([x, y]) {
    return y > this.height ? -1 : grid.cellAt(this.x.invert(x), this.y.invert(y));
  }

  siteAt([x, y], among) {
    const distance = site => Math.hypot(this.x(site.x) - x, this.y(site.lat) - y), nearest = d3.least(among, distance);
    return nearest && distance(nearest) <= 5 ? nearest : undefined;
  }

  /** In whole pixels, so that no seams show between cells. */
  rectangle(one, other = one) {
    const [west, east] = d3.extent([one, other], grid.column), [south, north] = d3.extent([one, other], grid.row);
    const left = Math.round(this.x(data.lonEdges[west])), top = Math.round(this.y(data.latEdges[north + 1]));
    return [left, top, Math.round(this.x(data.lonEdges[east + 1])) - left, Math.round(this.y(data.latEdges[south])) - top];
  }

  zoomBy(factor) {
    this.zoom.scaleBy(d3.select(this.canvas), factor);
  }

  showWhole() {
    this.zoom.transform(d3.select(this.canvas), d3.zoomIdentity);
  }

  /** Pans to a cell if it is out of sight. */
  reveal(cell) {
    const [x, y, width, height] = this.rectangle(cell), k = this.transform.k;
    if (x < 0 || y < 0 || x + width > this.width || y + height > this.height) {
      this.zoom.translateBy(d3.select(this.canvas), (this.width / 2 - x - width / 2) / k, (this.height / 2 - y - height / 2) / k);
    }
  }

  draw(state) {
    this.fit();
    this.paint(this.prepare(this.canvas, devicePixelRatio, 0), state, true);
  }

  /** The map as it is shown, with every caveat beneath it, as a PNG's address. */
  picture(state) {
    const canvas = document.createElement("canvas"), measure = canvas.getContext("2d"), lines = [];
    measure.font = MapView.FONT;
    for (const sentence of [`${data.title}. ${data.headline}.`, ...data.caveats]) {
      lines.push("");
      for (const word of sentence.split(" ")) {
        if (measure.measureText(lines.at(-1) + word).width > this.width - 24) lines.push("");
        lines[lines.length - 1] += word + " ";
      }
    }
    const context = this.prepare(canvas, 3, 16 * lines.length + 8);
    this.paint(context, state, false);
    context.textAlign = "left";
    context.fillStyle = data.caveats.length ? "#a33a00" : "#1a1a1a";
    lines.forEach((line, i) => context.fillText(line, 12, this.height + MapView.LEGEND + 12 + 16 * i));
    return canvas.toDataURL("image/png");
  }

  prepare(canvas, density, extra) {
    const [width, height] = [this.width, this.height + MapView.LEGEND + extra].map(size => Math.round(size * density));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, {width, height});
    const context = canvas.getContext("2d");
    context.setTransform(density, 0, 0, density, 0, 0);
    context.font = MapView.FONT;
    context.fillStyle = "#fff";
    context.fillRect(0, 0, width, height);
    return context;
  }

  paint(context, state, withCursor) {
    const {variable, shown, layer} = state, scale = scaleOf(shown), land = new Path2D();
    land.addPath(this.land, new DOMMatrix([this.x(1) - this.x(0), 0, 0, this.y(1) - this.y(0), this.x(0), this.y(0)]));
    context.save();
    context.beginPath();
    context.rect(0, 0, this.width, this.height);
    context.clip();
    // Grey that is darker than any scale's middle, so that a masked cell is not read as no change.
    context.fillStyle = "#d9dde0";
    context.fillRect(0, 0, this.width, this.height);
    context.fillStyle = "#c4c4c4";
    context.fill(land, "evenodd");
    variable.cells.forEach((cell, slot) => {
      const value = shown.values[layer * variable.cells.length + slot];
      if (!Number.isNaN(value)) {
        context.fillStyle = scale(value);
        context.fillRect(...this.rectangle(cell));
      }
    });
    context.lineWidth = 0.7;
    context.strokeStyle = "#333";
    context.stroke(land);
    // The coast ends with the region, whose edge is no coast.
    const [south, north, west, east] = data.around, beyond = new Path2D();
    beyond.rect(0, 0, this.width, this.height);
    beyond.rect(this.x(west) + 1, this.y(north) + 1, this.x(east) - this.x(west) - 2, this.y(south) - this.y(north) - 2);
    context.fillStyle = "#fff";
    context.fill(beyond, "evenodd");
    this.paintGraticule(context);
    for (const site of state.sites) this.paintSite(context, site, site === state.site ? 6 : 2.5);
    if (state.box) this.outline(context, this.rectangle(...state.box), []);
    if (withCursor && state.cursor >= 0) this.outline(context, this.rectangle(state.cursor), [3, 3]);
    context.restore();
    this.paintLegend(context, state, scale);
  }

  paintGraticule(context) {
    context.fillStyle = "#1a1a1a";
    context.textAlign = "center";
    for (const lon of d3.ticks(this.x.invert(30), this.x.invert(this.width - 30), 6)) {
      context.fillRect(this.x(lon), this.height - 5, 1, 5);
      context.fillText(place(0, lon).split(" ")[1], this.x(lon), this.height - 8);
    }
    context.textAlign = "left";
    for (const lat of d3.ticks(this.y.invert(this.height - 30), this.y.invert(15), 5).filter(lat => Math.abs(lat) <= 90)) {
      context.fillRect(0, this.y(lat), 5, 1);
      context.fillText(place(lat, 0).split(" ")[0], 7, this.y(lat) + 4);
    }
  }

  paintSite(context, site, radius) {
    context.beginPath();
    context.arc(this.x(site.x), this.y(site.lat), radius, 0, 2 * Math.PI);
    Object.assign(context, {fillStyle: "#111", strokeStyle: "#fff", lineWidth: 1});
    context.fill();
    context.stroke();
  }

  /** Black on white, which shows on every colour. */
  outline(context, rectangle, dashes) {
    for (const [strokeStyle, lineWidth, dash] of [["#fff", 4, []], ["#000", 2, dashes]]) {
      Object.assign(context, {strokeStyle, lineWidth}).setLineDash(dash);
      context.strokeRect(...rectangle);
    }
  }

  paintLegend(context, {variable, shown, layer}, scale) {
    const left = 24, length = Math.min(300, this.width * 0.4), top = this.height + 9;
    scale.range().forEach((colour, i) => {
      context.fillStyle = colour;
      context.fillRect(left + i * length / SHADES, top, length / SHADES + 1, 13);
    });
    const position = d3.scaleLinear(scale.domain(), [left, left + length]), text = position.tickFormat(5);
    Object.assign(context, {fillStyle: "#1a1a1a", textAlign: "center"});
    for (const tick of position.ticks(5)) {
      context.fillRect(position(tick), top + 13, 1, 3);
      context.fillText(text(tick), position(tick), top + 28);
    }
    context.textAlign = "left";
    const start = left + length + 24, room = this.width - start - 8;
    context.fillText([variable.description, variable.layers[layer]].filter(Boolean).join(", "), start, top + 11, room);
    context.fillText(shown.label + (shown.unit ? ` (${shown.unit})` : "") + ". Grey: no value.", start, top + 28, room);
  }
}

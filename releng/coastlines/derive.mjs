// Derives the geo bundle's land.bin from land-50m.json of the npm package world-atlas 2.0.2 (Natural Earth).
// Usage: node derive.mjs land-50m.json land.bin
// The result is big-endian 16-bit integers: for each ring its number of points, then the longitude and latitude of
// each point in hundredths of a degree. Longitudes run on across 180 degrees without a jump.
import { readFileSync, writeFileSync } from "node:fs";

const [source, target] = process.argv.slice(2);
const { arcs, transform, objects } = JSON.parse(readFileSync(source, "utf8"));

function arc(index) {
  const position = [0, 0];
  const points = arcs[index < 0 ? ~index : index].map((step) =>
    step.map((change, i) => Math.round(100 * ((position[i] += change) * transform.scale[i] + transform.translate[i]))));
  return index < 0 ? points.reverse() : points;
}

function ring(indices) {
  const points = [];
  for (const [lon, lat] of indices.flatMap(arc)) {
    const last = points.at(-1) ?? [lon, NaN];
    const near = lon - 36000 * Math.round((lon - last[0]) / 36000);
    if (near !== last[0] || lat !== last[1]) points.push([near, lat]);
  }
  const shift = 36000 * Math.round(points.reduce((sum, [lon]) => sum + lon, 0) / points.length / 36000);
  points.forEach((point) => (point[0] -= shift));
  const turn = points.at(-1)[0] - points[0][0];
  // A ring that goes round the world is Antarctica's, and is closed through the pole.
  return turn === 0 ? points.slice(1) : [...points, [points.at(-1)[0], -9000], [points[0][0], -9000]];
}

const numbers = objects.land.geometries
  .flatMap((geometry) => geometry.arcs.flat())
  .map(ring)
  .filter((points) => points.length > 2 && points.some(([, lat]) => lat > -8990))
  .flatMap((points) => [points.length, ...points.flat()]);
const bytes = Buffer.alloc(2 * numbers.length);
numbers.forEach((number, i) => bytes.writeInt16BE(number, 2 * i));
writeFileSync(target, bytes);

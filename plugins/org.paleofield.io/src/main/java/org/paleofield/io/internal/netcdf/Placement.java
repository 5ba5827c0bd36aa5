package org.paleofield.io.internal.netcdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Grid;
import org.paleofield.core.prepare.Mesh;
import org.paleofield.core.prepare.Region;
import org.paleofield.core.prepare.Regridding;
import org.paleofield.core.prepare.Remap;

/** Where a file's cells lie on the globe, and where each is in the file. */
public sealed interface Placement {
    Region extent();

    Remap remap(Grid target, Regridding.Method method, Monitor monitor);

    /** The position of a source cell along the file's dimension for rows. */
    int row(int cell);

    int column(int cell);

    /** Rows of one latitude and columns of one longitude, in whatever order the file has them. */
    record Rectilinear(Grid grid, List<Integer> rows, List<Integer> columns) implements Placement {
        private static final double SLACK = 1e-4;

        /** Sorts both axes, drops a column that repeats the first, and joins a region that the file splits at its seam. */
        static Rectilinear of(double[] lats, double[] lons) {
            List<Integer> rows = ascending(lats);
            List<Integer> sorted = ascending(lons);
            double first = lons[sorted.get(0)];
            List<Integer> columns = new ArrayList<>(sorted);
            columns.removeIf(c -> lons[c] >= first + 360 - SLACK && lons[c] < first + 380);
            double[] centres = columns.stream().mapToDouble(c -> lons[c]).toArray();
            int n = centres.length;
            int split = IntStream.range(1, n)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> centres[i] - centres[i - 1]))
                    .orElse(0);
            double outside = first + 360 - centres[n - 1];
            if (split > 0
                    && outside > 0
                    && centres[split] - centres[split - 1]
                            > Math.max(1.5 * outside, 3 * 360.0 / n < 20 ? 3 * 360.0 / n : 20)) {
                double turn = centres[split] >= 180 ? -360 : 0;
                double[] before = centres.clone();
                Arrays.setAll(centres, i -> before[(i + split) % n] + turn + (i + split < n ? 0 : 360));
                Collections.rotate(columns, -split);
            }
            return new Rectilinear(
                    Grid.of(rows.stream().mapToDouble(r -> lats[r]).toArray(), centres), rows, columns);
        }

        @Override
        public Region extent() {
            return Region.of(grid);
        }

        @Override
        public Remap remap(Grid target, Regridding.Method method, Monitor monitor) {
            return Remap.of(grid, target, method, monitor);
        }

        @Override
        public int row(int cell) {
            return rows.get(cell / columns.size());
        }

        @Override
        public int column(int cell) {
            return columns.get(cell % columns.size());
        }

        private static List<Integer> ascending(double[] values) {
            return IntStream.range(0, values.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> values[i]))
                    .toList();
        }
    }

    /** A latitude and a longitude for each cell. */
    record Curvilinear(Mesh mesh, int columns) implements Placement {
        @Override
        public Region extent() {
            return mesh.extent();
        }

        @Override
        public Remap remap(Grid target, Regridding.Method method, Monitor monitor) {
            return Remap.of(mesh, target, method, monitor);
        }

        @Override
        public int row(int cell) {
            return cell / columns;
        }

        @Override
        public int column(int cell) {
            return cell % columns;
        }
    }
}

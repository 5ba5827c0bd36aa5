package org.paleofield.io.netcdf;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;
import org.paleofield.core.prepare.Region;
import org.paleofield.core.prepare.Regridding;
import org.paleofield.core.prepare.Remap;
import org.paleofield.io.internal.netcdf.Placement;

/**
 * The grid that a load ends on, and how the files' maps get there.
 *
 * @param method nearest where the files' own cells are kept, which then copies them
 */
record Target(Grid grid, Regridding.Method method, double minimumCoverage) {
    static Target of(List<Piece> pieces, Regridding wish, Monitor monitor) {
        List<Placement> placements = pieces.stream()
                .map(piece -> piece.stack().placement())
                .distinct()
                .toList();
        OptionalDouble meshStep = placements.stream()
                .flatMapToDouble(placement -> placement instanceof Placement.Curvilinear curved
                        ? DoubleStream.of(curved.mesh().typicalStep())
                        : DoubleStream.empty())
                .max();
        if (wish.grid().isEmpty() && wish.cellSize().isEmpty() && meshStep.isEmpty()) {
            return new Target(wish.region().crop(common(pieces)), Regridding.Method.NEAREST, 0);
        }
        Region data =
                placements.stream().map(Placement::extent).reduce(Region::and).orElseThrow();
        Optional<Grid> asked = wish.target(data);
        if (asked.isEmpty()) {
            monitor.raise(Finding.warning(
                    "regridded",
                    "The grid is curvilinear, so it was regridded to cells of " + Text.number(meshStep.orElseThrow())
                            + " degrees.",
                    "Set 'Cell size' (cell_size) for others."));
        }
        Grid grid = asked.orElseGet(() -> wish.region().cells(meshStep.orElseThrow(), data));
        monitor.note("Regridded (" + wish.method().name().toLowerCase(Locale.ROOT) + ") to " + grid + ".");
        return new Target(grid, wish.method(), wish.minimumCoverage());
    }

    /** What the weights of one file take: a cell has four sources, or one if it is the nearest. */
    double weightBytes() {
        return (Double.BYTES + Remap.WEIGHT_BYTES * (method == Regridding.Method.NEAREST ? 1.0 : 4.0)) * grid.cells();
    }

    /** Global grids that differ only in the longitude at which they start count as one. */
    private static Grid common(List<Piece> pieces) {
        Grid first = grid(pieces.get(0));
        double west = first.longitudeEdges()[0];
        var turned = new Region(Double.NaN, Double.NaN, west, west + 360);
        for (Piece piece : pieces) {
            Grid grid = grid(piece);
            if (!first.matches(grid.isPeriodic() ? turned.crop(grid) : grid)) {
                throw new InputException(
                        "The grids differ: '" + pieces.get(0).name() + "' in "
                                + pieces.get(0).fileName() + " has " + first + ", and '" + piece.name() + "' in "
                                + piece.fileName() + " has " + grid + ".",
                        "In Load Climate Fields, set 'Cell size' (cell_size) or connect a grid, and each is regridded as it is read.");
            }
        }
        return first;
    }

    private static Grid grid(Piece piece) {
        return ((Placement.Rectilinear) piece.stack().placement()).grid();
    }
}

package org.paleofield.core.model.reduced.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;
import org.paleofield.core.posterior.Datum;

/** The calibration years of the field, and their principal components at the cores (the "limited field"). */
public final class Training {
    private final Instrumental instrumental;
    private final List<String> cores;
    private final int[] coreCells;
    private final Components sites;

    public Training(Instrumental instrumental, List<Datum> data, int components) {
        this.instrumental = instrumental;
        SortedMap<String, Integer> homes = new TreeMap<>();
        data.forEach(datum -> homes.put(datum.site(), datum.cell()));
        cores = List.copyOf(homes.keySet());
        coreCells = homes.values().stream().mapToInt(cell -> cell).toArray();
        sites = new Components(instrumental.matrix(coreCells), components);
        // One component must be left over, or the cores' cells have no residual; and each half of the years needs a
        // fit.
        int years = instrumental.calibrationYears().length;
        int most = Math.min(sites.shares().length - 1, years / 2 - 3);
        if (components > most) {
            throw new InputException(
                    "The data allow at most " + Text.count(Math.max(most, 0), "component", "components") + ", not "
                            + components + ": there are " + Text.count(years, "calibration year", "calibration years")
                            + ", and the cores' cells vary in "
                            + Text.count(sites.shares().length, "independent way", "independent ways") + ".",
                    "Use fewer components, more years, or cores in more cells.");
        }
    }

    public Instrumental instrumental() {
        return instrumental;
    }

    /** Their names, in the order of the limited field's columns. */
    public List<String> cores() {
        return cores;
    }

    public Components sites() {
        return sites;
    }

    /** A 1 and the components in any instrumental year; NaN if a core's cell has no value then. */
    public double[] predictors(int year) {
        return sites.predictors(Arrays.stream(coreCells)
                .mapToDouble(cell -> instrumental.value(year, cell))
                .toArray());
    }

    public Regression leastSquares() {
        return Regression.of(sites.design(), field());
    }

    /**
     * The fewest components of the whole field that hold as large a share of its variance as the predictors hold at the
     * cores, and no fewer than the predictors. The whole field varies in more ways than a few of its cells, so the same
     * number of its components would cut off part of what the predictors explain.
     */
    public int matchingFieldComponents() {
        double wanted = Arrays.stream(sites.shares(), 0, sites.count()).sum();
        double[] shares = new Components(field(), 1).shares();
        int count = 0;
        for (double held = 0; count < shares.length && (held < wanted || count < sites.count()); count++) {
            held += shares[count];
        }
        return count;
    }

    /** The components of the whole field. */
    public Components fieldComponents(int count) {
        var components = new Components(field(), count);
        if (components.count() < count) {
            throw new InputException(
                    "The field has " + Text.count(components.count(), "component", "components")
                            + " in the calibration years, not " + count + ".",
                    "Use fewer components of the field, or more years.");
        }
        return components;
    }

    /** Of a regression of every cell. */
    public HeldOutErrors heldOutErrors() {
        return HeldOutErrors.of(sites.design(), field(), UnaryOperator.identity());
    }

    /** Of a regression of the field's leading components. */
    public HeldOutErrors heldOutErrors(int fieldComponents) {
        return HeldOutErrors.of(
                sites.design(),
                field(),
                half -> CommonOps_DDRM.subtract(half, new Components(half, fieldComponents).discarded(), null));
    }

    public Grid grid() {
        return instrumental.grid();
    }

    public int[] cells() {
        return instrumental.cells();
    }

    private DMatrixRMaj field() {
        return instrumental.matrix(cells());
    }
}

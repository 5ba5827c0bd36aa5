package org.paleofield.core.transfer.internal;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.Marginal;
import org.paleofield.core.internal.presence.Presences;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.transfer.ResponseFunctions;

/**
 * The local reconstructions of the held-out modern samples. Each array is by variable and then sample.
 *
 * @param errors the mean minus the truth
 * @param ranks the probability below the truth
 * @param widths of the 90 % intervals
 */
record HeldOut(double power, double[][] errors, double[][] ranks, double[][] widths) implements Storable {
    /** Errors of samples in one cell are taken as all but the same if no two modern samples share a cell. */
    private static final double CAUTIOUS_CORRELATION = 1;

    static HeldOut blank(Presences calibration, double power) {
        int variables = calibration.variables().size();
        int samples = calibration.size();
        return new HeldOut(
                power, new double[variables][samples], new double[variables][samples], new double[variables][samples]);
    }

    void record(int sample, List<Marginal> marginals, double[] truth) {
        for (int v = 0; v < truth.length; v++) {
            Marginal marginal = marginals.get(v);
            errors[v][sample] = marginal.mean() - truth[v];
            ranks[v][sample] = marginal.cumulative(truth[v]);
            widths[v][sample] = marginal.quantile(0.95) - marginal.quantile(0.05);
        }
    }

    double coverage(int variable, double level) {
        return Arrays.stream(ranks[variable])
                .map(rank -> Math.abs(rank - 0.5) <= level / 2 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    Table scores(List<String> variables) {
        Table.Builder table = Table.builder(ResponseFunctions.VALIDATION);
        String model = "response functions (modern blocks held out)";
        for (int v = 0; v < variables.size(); v++) {
            table.add(model, variables.get(v), "rmse", Moments.rootMeanSquare(errors[v]))
                    .add(model, variables.get(v), "bias", Moments.mean(errors[v]))
                    .add(model, variables.get(v), "coverage_50", coverage(v, 0.5))
                    .add(model, variables.get(v), "coverage_90", coverage(v, 0.9))
                    .add(model, variables.get(v), "width_90", Moments.mean(widths[v]));
        }
        return table.build();
    }

    /** The intraclass correlation of the errors of samples that share a cell of this size, averaged over the variables. */
    double cellCorrelation(Presences calibration, double height, double width) {
        List<Fold> cells = Splitter.byBlock(calibration.lats(), calibration.lons(), height, width)
                .each();
        double sum = 0;
        for (double[] error : errors) {
            double products = 0;
            double squares = 0;
            for (Fold cell : cells) {
                double[] within = Sorting.gather(error, cell.scored());
                if (within.length > 1) {
                    double total = Arrays.stream(within).sum();
                    double own = Arrays.stream(within).map(each -> each * each).sum();
                    products += (total * total - own) / (within.length - 1);
                    squares += own;
                }
            }
            sum += squares > 0 ? Math.max(0, products / squares) : CAUTIOUS_CORRELATION;
        }
        return sum / errors.length;
    }

    @Override
    public Parts toParts() {
        return Parts.of("held-out", 1)
                .with("power", power)
                .with("variables", errors.length)
                .with("errors", Vectors.concat(errors))
                .with("ranks", Vectors.concat(ranks))
                .with("widths", Vectors.concat(widths));
    }

    static HeldOut fromParts(Parts parts) {
        int variables = parts.expect("held-out", 1).integer("variables");
        return new HeldOut(
                parts.number("power"),
                Vectors.split(parts.numbers("errors"), variables),
                Vectors.split(parts.numbers("ranks"), variables),
                Vectors.split(parts.numbers("widths"), variables));
    }
}

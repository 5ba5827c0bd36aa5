package org.paleofield.core.posterior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;

/**
 * The chain statistics of every value, and the verdict on them. A run has converged if 99 % of the reconstructed values
 * have R-hat at most 1.01 and a bulk and a tail ESS of at least 400, none has R-hat above 1.05, and every other parameter
 * has R-hat at most 1.05 and a bulk ESS of at least 100.
 */
public final class Diagnostics implements Storable {
    public static final double FIELD_RHAT = 1.01;
    public static final double FIELD_ESS = 400;
    public static final double FIELD_SHARE = 0.99;
    public static final double WORST_RHAT = 1.05;
    public static final double PARAMETER_ESS = 100;

    public static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.text("kind"),
            ColumnSpec.text("quantity"),
            ColumnSpec.number("mean"),
            ColumnSpec.number("sd"),
            ColumnSpec.number("rhat"),
            ColumnSpec.number("ess_bulk"),
            ColumnSpec.number("ess_tail"));

    private final Layout layout;
    /** The values that exist, ascending, but for maps whose distribution is known exactly. */
    private final int[] values;

    private final List<ChainStatistics> statistics;

    private Diagnostics(Layout layout, int[] values, List<ChainStatistics> statistics) {
        this.layout = layout;
        this.values = values;
        this.statistics = statistics;
    }

    public static Diagnostics of(Draws draws, Monitor monitor) {
        var chains = new SplitChains(draws.chains(), draws.perChain());
        int[] values = IntStream.range(0, draws.layout().size())
                .filter(value -> draws.has(value)
                        && !(draws.source().marginal(value).isPresent()
                                && draws.layout().quantityAt(value).gridded()))
                .toArray();
        return new Diagnostics(
                draws.layout(),
                values,
                Parallel.map(values.length, monitor, i -> chains.statistics(draws.of(values[i]))));
    }

    /** Empty for a value that does not exist. */
    public Optional<ChainStatistics> at(int value) {
        int index = Arrays.binarySearch(values, value);
        return index < 0 ? Optional.empty() : Optional.of(statistics.get(index));
    }

    /** One row for each value that exists. */
    public Table table() {
        Table.Builder table = Table.builder(COLUMNS);
        for (int i = 0; i < values.length; i++) {
            ChainStatistics s = statistics.get(i);
            table.add(
                    layout.quantityAt(values[i]).kind().name().toLowerCase(Locale.ROOT),
                    layout.label(values[i]),
                    s.mean(),
                    s.sd(),
                    s.rhat(),
                    s.essBulk(),
                    s.essTail());
        }
        return table.build();
    }

    /** The smallest ESS that the verdict rests on. */
    public double worstEss() {
        return judged().mapToDouble(this::ess).min().orElse(0);
    }

    public Convergence convergence() {
        int[] fields = judged().filter(this::isField).toArray();
        int[] parameters = judged().filter(i -> !isField(i)).toArray();
        long good = Arrays.stream(fields)
                .filter(i -> rhat(i) <= FIELD_RHAT && ess(i) >= FIELD_ESS)
                .count();
        boolean converged = fields.length + parameters.length > 0
                && (double) good >= FIELD_SHARE * fields.length
                && judged().allMatch(i -> rhat(i) <= WORST_RHAT)
                && Arrays.stream(parameters).allMatch(i -> ess(i) >= PARAMETER_ESS);
        var text = new StringBuilder(converged ? "Converged." : "Not converged.");
        if (fields.length > 0) {
            text.append(" " + good + " of " + fields.length
                    + " reconstructed values have R-hat <= 1.01 and bulk and tail ESS >= 400 (99 % must);"
                    + extremes(fields));
        }
        if (parameters.length > 0) {
            text.append(" Parameters need R-hat <= 1.05 and ESS >= 100;" + extremes(parameters));
        }
        return new Convergence(converged, text.toString());
    }

    private String extremes(int[] indices) {
        int highest = Arrays.stream(indices)
                .boxed()
                .max(Comparator.comparingDouble(this::rhat))
                .orElseThrow();
        int lowest = Arrays.stream(indices)
                .boxed()
                .min(Comparator.comparingDouble(this::ess))
                .orElseThrow();
        if (Double.isNaN(statistics.get(highest).rhat())) {
            return " " + layout.label(values[highest]) + " has draws that are too few, stuck or not finite.";
        }
        return " the largest R-hat is " + Text.fixed(rhat(highest), 3) + ", at " + layout.label(values[highest])
                + ", and the smallest ESS " + Text.fixed(ess(lowest), 0) + ", at " + layout.label(values[lowest]) + ".";
    }

    /** Leaves out only what may be constant and is. */
    private IntStream judged() {
        return IntStream.range(0, values.length)
                .filter(i -> !(statistics.get(i).sd() == 0
                        && layout.quantityAt(values[i]).pointMass()));
    }

    private boolean isField(int index) {
        return layout.quantityAt(values[index]).kind() == Quantity.Kind.FIELD;
    }

    private double rhat(int index) {
        double rhat = statistics.get(index).rhat();
        return Double.isNaN(rhat) ? Double.POSITIVE_INFINITY : rhat;
    }

    /** The intervals are the product, so a reconstructed value's tails count too, unless a point mass fills one. */
    private double ess(int index) {
        ChainStatistics found = statistics.get(index);
        double ess = isField(index) && !Double.isNaN(found.essTail())
                ? Math.min(found.essBulk(), found.essTail())
                : found.essBulk();
        return Double.isNaN(ess) ? 0 : ess;
    }

    @Override
    public Parts toParts() {
        return Parts.of("diagnostics", 1)
                .with("values", values)
                .with("mean", all(ChainStatistics::mean))
                .with("sd", all(ChainStatistics::sd))
                .with("rhat", all(ChainStatistics::rhat))
                .with("ess_bulk", all(ChainStatistics::essBulk))
                .with("ess_tail", all(ChainStatistics::essTail));
    }

    static Diagnostics fromParts(Parts parts, Layout layout) {
        int[] values = parts.expect("diagnostics", 1).integers("values");
        return new Diagnostics(
                layout,
                values,
                IntStream.range(0, values.length)
                        .mapToObj(i -> new ChainStatistics(
                                parts.numbers("mean")[i],
                                parts.numbers("sd")[i],
                                parts.numbers("rhat")[i],
                                parts.numbers("ess_bulk")[i],
                                parts.numbers("ess_tail")[i]))
                        .toList());
    }

    private double[] all(ToDoubleFunction<ChainStatistics> statistic) {
        return statistics.stream().mapToDouble(statistic).toArray();
    }
}

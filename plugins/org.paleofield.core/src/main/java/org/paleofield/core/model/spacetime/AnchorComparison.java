package org.paleofield.core.model.spacetime;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.model.spacetime.internal.data.Anchor;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;

/**
 * The proxies, the anchors and the reconstruction at the same places. The model lets an anchor give way to the proxies, so
 * a disagreement between them would otherwise not show.
 */
public final class AnchorComparison {

    /**
     * For each step and source, the mean over the cells that have samples then. The interval is the posterior's for the
     * reconstruction, the stated errors' for the proxies, and the members' range for an anchor.
     */
    public static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.text("variable"),
            ColumnSpec.text("source"),
            ColumnSpec.number("age_bp"),
            ColumnSpec.number("mean"),
            ColumnSpec.number("low"),
            ColumnSpec.number("high"),
            ColumnSpec.integer("cells"),
            ColumnSpec.integer("samples"),
            ColumnSpec.text("caveat"));

    private static final double NORMAL_95 = 1.645;

    /** The proxies disagree with an anchor if they lie this many standard errors from it: by chance, once in 200 runs. */
    private static final double DISAGREES = 3;

    private final Study study;
    private final Posterior fit;
    private final Timeline timeline;

    /** By step and cell. */
    private final Map<Integer, Map<Integer, List<Datum>>> data;

    /**
     * How far one anchor lies from the rest. Each figure is something less the mean of the anchor's members.
     *
     * @param end "oldest" or "youngest"
     * @param reconstruction its area mean at that end, with the 90 % interval from low to high
     * @param proxies those of that end's step, averaged by cell; NaN if there are none
     * @param proxyError the standard error of that, from the stated errors
     */
    public record Disagreement(
            String end,
            double reconstruction,
            double low,
            double high,
            double proxies,
            double proxyError,
            int samples) {}

    AnchorComparison(Study study, List<Sample> used, Posterior fit) {
        this.study = study;
        this.fit = fit;
        timeline = study.frame().timeline();
        data = used.stream()
                .map(Sample::datum)
                .collect(Collectors.groupingBy(
                        datum -> timeline.step(datum.age()),
                        TreeMap::new,
                        Collectors.groupingBy(Datum::cell, TreeMap::new, Collectors.toList())));
    }

    public Table table() {
        Table.Builder table = Table.builder(COLUMNS);
        data.forEach((step, cells) -> {
            int[] where = cells.keySet().stream().mapToInt(Integer::intValue).toArray();
            Map<String, double[]> sources = new LinkedHashMap<>();
            double[] proxies = proxies(cells.values());
            sources.put("Proxies", new double[] {
                proxies[0], proxies[0] - NORMAL_95 * proxies[1], proxies[0] + NORMAL_95 * proxies[1]
            });
            sources.put(
                    "Reconstruction", reconstruction(step, where, Vectors.filled(where.length, 1.0 / where.length)));
            study.oldest().ifPresent(anchor -> sources.put("Oldest anchor", members(anchor, where)));
            study.youngest().ifPresent(anchor -> sources.put("Youngest anchor", members(anchor, where)));
            if (!study.transientRun().isEmpty()) {
                sources.put("Transient simulation", members(study.transientRun().get(step), where));
            }
            sources.forEach((source, values) -> table.add(
                    study.field().name(),
                    source,
                    timeline.age(step),
                    values[0],
                    values[1],
                    values[2],
                    where.length,
                    count(cells.values()),
                    String.join(" ", fit.caveats())));
        });
        Table built = table.build();
        for (String name : List.of("mean", "low", "high")) {
            built = built.with(built.column(name).withUnit(study.field().unit()));
        }
        return built;
    }

    /** One for each anchor that has an unmasked cell at its end. */
    public List<Disagreement> disagreements() {
        return Stream.of(
                        study.oldest().flatMap(anchor -> disagreement("oldest", anchor, 0)),
                        study.youngest().flatMap(anchor -> disagreement("youngest", anchor, timeline.steps() - 1)))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The answer to {@link Check#PRIOR_CONFLICT}. */
    Finding conflict() {
        List<Disagreement> all = disagreements();
        if (all.isEmpty()) {
            return Check.PRIOR_CONFLICT.doesNotApply("There is no anchor for the proxies to disagree with.");
        }
        String conflicts =
                all.stream().flatMap(found -> conflict(found).stream()).collect(Collectors.joining(" "));
        return conflicts.isEmpty()
                ? Check.PRIOR_CONFLICT.passed("The proxies lie within three standard errors of each anchor.")
                : Check.PRIOR_CONFLICT.failed(
                        conflicts + " A bias that the proxies share is not in the intervals.",
                        "The model cannot tell which is biased, and mostly follows the proxies. Check both.");
    }

    private Optional<String> conflict(Disagreement found) {
        double error = Math.hypot(found.proxyError(), memberError(found.end()));
        if (Math.abs(found.proxies()) > DISAGREES * error) {
            return Optional.of("The proxies disagree with the " + found.end() + " anchor, and prevail: they lie "
                    + offset(found.proxies()) + " it, with a standard error of " + Text.number(error)
                    + ".");
        }
        return found.samples() == 0
                        && Math.abs(found.reconstruction()) > DISAGREES * (found.high() - found.low()) / (2 * NORMAL_95)
                ? Optional.of("The proxies pull the " + found.end() + " map " + offset(found.reconstruction())
                        + " its anchor, though no sample has that age.")
                : Optional.empty();
    }

    /** The standard error of the members' mean, in the cells that have samples at that end. */
    private double memberError(String end) {
        boolean oldest = end.equals("oldest");
        Anchor anchor = (oldest ? study.oldest() : study.youngest()).orElseThrow();
        int[] cells = data.getOrDefault(oldest ? 0 : timeline.steps() - 1, Map.of()).keySet().stream()
                .mapToInt(Integer::intValue)
                .filter(cell -> !Double.isNaN(anchor.mean(cell)))
                .toArray();
        int count = anchor.members().layers();
        return count < 2 || cells.length == 0 ? 0 : Math.sqrt(Moments.variance(memberMeans(anchor, cells)) / count);
    }

    /** A difference in words, such as "2 °C above". */
    public String offset(double difference) {
        return (Text.number(Math.abs(difference)) + " "
                                + Units.label(study.field().unit()))
                        .strip()
                + (difference > 0 ? " above" : " below");
    }

    private Optional<Disagreement> disagreement(String end, Anchor anchor, int step) {
        int[] cells = Arrays.stream(anchor.cells())
                .filter(cell -> !study.frame().isMasked(step, cell))
                .toArray();
        if (cells.length == 0) {
            return Optional.empty();
        }
        double total = Arrays.stream(cells).mapToDouble(anchor.grid()::area).sum();
        double[] shares = Arrays.stream(cells)
                .mapToDouble(cell -> anchor.grid().area(cell) / total)
                .toArray();
        double level = Vectors.dot(
                shares, Arrays.stream(cells).mapToDouble(anchor::mean).toArray());
        double[] found = reconstruction(step, cells, shares);
        List<List<Datum>> near = data.getOrDefault(step, Map.of()).values().stream()
                .filter(own -> !Double.isNaN(anchor.mean(own.get(0).cell())))
                .toList();
        double[] proxies = proxies(near);
        double expected = near.stream()
                .mapToDouble(own -> anchor.mean(own.get(0).cell()))
                .average()
                .orElse(Double.NaN);
        return Optional.of(new Disagreement(
                end,
                found[0] - level,
                found[1] - level,
                found[2] - level,
                proxies[0] - expected,
                proxies[1],
                count(near)));
    }

    private static int count(Collection<List<Datum>> cells) {
        return cells.stream().mapToInt(List::size).sum();
    }

    /** The mean of the cells' means, and its standard error if each record's samples share their whole error. */
    private static double[] proxies(Collection<List<Datum>> cells) {
        double sum = 0;
        double variance = 0;
        for (List<Datum> cell : cells) {
            sum += cell.stream().mapToDouble(Datum::value).average().orElseThrow();
            variance += cell.stream()
                    .collect(Collectors.groupingBy(Datum::site, TreeMap::new, Collectors.summingDouble(Datum::sd)))
                    .values()
                    .stream()
                    .mapToDouble(sd -> Math.pow(sd / cell.size(), 2))
                    .sum();
        }
        return new double[] {sum / cells.size(), Math.sqrt(variance) / cells.size()};
    }

    private double[] reconstruction(int step, int[] cells, double[] shares) {
        double[] means = new double[fit.draws().count()];
        for (int i = 0; i < cells.length; i++) {
            Vectors.addScaled(
                    means,
                    shares[i],
                    fit.draws()
                            .of(
                                    study.field().name(),
                                    step * study.frame().grid().cells() + cells[i]));
        }
        double[] sorted = Sorting.sorted(means);
        return new double[] {Moments.mean(means), Sorting.quantile(sorted, 0.05), Sorting.quantile(sorted, 0.95)};
    }

    private static double[] memberMeans(Anchor anchor, int[] cells) {
        return IntStream.range(0, anchor.members().layers())
                .mapToDouble(k -> Moments.mean(Sorting.gather(anchor.members().layer(k), cells)))
                .toArray();
    }

    /** NaN if the anchor lacks one of the cells, since its mean would then be of other places. */
    private static double[] members(Anchor anchor, int[] cells) {
        var means = Arrays.stream(memberMeans(anchor, cells)).summaryStatistics();
        return new double[] {means.getAverage(), means.getMin(), means.getMax()};
    }
}

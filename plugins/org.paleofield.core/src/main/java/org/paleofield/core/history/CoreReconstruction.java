package org.paleofield.core.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.history.internal.SampleWiseChecks;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.ValidationChecks;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.transfer.AbundanceModel;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.TransferModel;

/**
 * One core by several transfer functions, with the checks of each.
 *
 * @param samples in the columns {@link #SAMPLES}, from the top of the core
 * @param history in the columns {@link #HISTORY}; it has no rows if the core has no ages
 * @param tests in the columns {@link #TESTS}
 */
public record CoreReconstruction(Table samples, Table history, Table tests) {
    /** The distance is the squared chord distance from the nearest training sample, which beyond the limit is no analogue. */
    public static final TableSpec SAMPLES = columns("method site sample", "depth_cm age_bp age_sd")
            .plus(ColumnSpec.text("variable"))
            .plus(numbers("value sd q05 q95"))
            .plus(ColumnSpec.text("unit"))
            .plus(numbers("distance limit"));

    /** At equal steps of age, with the uncertainty of the ages. */
    public static final TableSpec HISTORY = columns("method site", "age_bp")
            .plus(ColumnSpec.text("variable"))
            .plus(numbers("mean sd q05 q95"))
            .plus(ColumnSpec.text("unit"));

    /** As {@link AbundanceModel#SIGNIFICANCE}, for each method that can be refitted to random variables. */
    public static final TableSpec TESTS = columns("method variable", "explained random_q95 p_value");

    private static TableSpec columns(String texts, String numbers) {
        return new TableSpec(Stream.of(texts.split(" ")).map(ColumnSpec::text).toList()).plus(numbers(numbers));
    }

    private static ColumnSpec[] numbers(String names) {
        return Stream.of(names.split(" ")).map(ColumnSpec::number).toArray(ColumnSpec[]::new);
    }

    /**
     * Applies each model to the core, and raises the findings.
     *
     * @param fossil the taxa of each sample, with depth_cm or age_bp
     * @param randomVariables for the test of significance; 0 leaves it out
     */
    public static CoreReconstruction of(
            Table fossil,
            List<TransferModel> models,
            Optional<Table> ageModels,
            int randomVariables,
            long seed,
            Monitor monitor) {
        Core core = Core.read(fossil, ageModels);
        Monitor once = new RecordingMonitor(monitor);
        Table.Builder samples = Table.builder(SAMPLES);
        Table.Builder tests = Table.builder(TESTS);
        List<String> methods = new ArrayList<>();
        for (TransferModel model : models) {
            long namesakes = models.subList(0, methods.size()).stream()
                    .filter(other -> other.method().equals(model.method()))
                    .count();
            String method = model.method() + (namesakes > 0 ? " " + (namesakes + 1) : "");
            Monitor part = once.part((double) methods.size() / models.size(), (methods.size() + 1.0) / models.size());
            methods.add(method);
            addSamples(samples, core, model, method, part);
            if (model instanceof AbundanceModel fitted && randomVariables > 0) {
                Table found = fitted.significance(core.samples(), randomVariables, seed, part);
                for (int row = 0; row < found.rowCount(); row++) {
                    tests.add(
                            method,
                            found.column("variable").text(row),
                            found.column("explained").number(row),
                            found.column("random_q95").number(row),
                            found.column("p_value").number(row));
                }
            }
        }
        Table values = samples.build();
        Table.Builder history = Table.builder(HISTORY);
        List<ValidationChecks.Coverage> coverages = new ArrayList<>();
        for (int m = 0; m < models.size(); m++) {
            String method = methods.get(m);
            Table own = values.where(row -> values.column("method").text(row).equals(method));
            for (String variable :
                    own.column("variable").texts().stream().distinct().toList()) {
                Table series = own.where(row -> own.column("variable").text(row).equals(variable));
                CoreChecks.coverage(models.get(m), method, series).ifPresent(coverages::add);
                DatedHistory.add(history, core, series, seed, monitor.quiet());
            }
        }
        var result = new CoreReconstruction(values, history.build(), tests.build());
        if (!coverages.isEmpty()) {
            monitor.raise(
                    ValidationChecks.coverage("withheld training samples with estimates like the core's", coverages));
        }
        result.check(core, monitor);
        return result;
    }

    private void check(Core core, Monitor monitor) {
        CoreChecks.significance(tests).ifPresent(monitor::raise);
        SampleWiseChecks.raise(
                samples,
                "method",
                IntStream.range(0, samples.rowCount()).asDoubleStream().toArray(),
                row -> "sample '" + samples.column("sample").text(row) + "' by "
                        + samples.column("method").text(row),
                monitor);
        monitor.raise(Check.PRIOR_CONFLICT.doesNotApply("Transfer functions use no prior."));
        if (history.rowCount() > 0
                && core.models().isEmpty()
                && Arrays.stream(core.ageSds()).noneMatch(sd -> sd > 0)) {
            monitor.raise(Finding.note(
                    "exact-ages",
                    "The samples have neither age models nor age_sd, so the history takes their ages as exact."));
        }
    }

    private static void addSamples(
            Table.Builder table, Core core, TransferModel model, String method, Monitor monitor) {
        Table values;
        Table distances = Table.builder(SiteEstimates.DISTANCES).build();
        if (model instanceof AssemblageLikelihood likelihood) {
            SiteEstimates estimates = likelihood.estimate(core.samples(), monitor);
            values = estimates.table();
            distances = estimates.distances();
        } else {
            values = model.reconstruct(core.samples(), monitor);
            if (model instanceof AbundanceModel fitted) {
                distances = fitted.analogues(core.samples(), monitor.quiet());
            }
        }
        double[] distance = Vectors.filled(core.depths().length, Double.NaN);
        double[] limit = distance.clone();
        int[] measured = Core.rows(distances);
        for (int i = 0; i < measured.length; i++) {
            distance[measured[i]] = distances.column("distance").number(i);
            limit[measured[i]] = distances.column("limit").number(i);
        }
        int[] rows = Core.rows(values);
        for (int i : Sorting.order(Sorting.gather(core.positions(), rows))) {
            int row = rows[i];
            double ageSd = core.models()
                    .map(models -> Math.sqrt(Moments.variance(models.at(core.site(), core.ages()[row]))))
                    .orElse(core.ageSds()[row]);
            table.add(
                    method,
                    core.site(),
                    core.names().get(row),
                    core.depths()[row],
                    core.ages()[row],
                    ageSd,
                    values.column("variable").text(i),
                    values.column("value").number(i),
                    values.column("sd").number(i),
                    values.column("q05").number(i),
                    values.column("q95").number(i),
                    values.column("unit").text(i),
                    distance[row],
                    limit[row]);
        }
    }
}

package org.paleofield.nodes.internal.reconstruct;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.paleofield.core.Citation;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.model.spacetime.AnchorComparison;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeProblem;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.internal.results.figure.Labels;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Figure;

/** What a space-time reconstruction found and how, in words and in a figure. */
final class SpaceTimeAccount {

    private final SpaceTimeProblem problem;
    private final Posterior posterior;
    private final Quantity field;
    private final AnchorComparison anchors;
    private final Table comparison;

    SpaceTimeAccount(SpaceTimeProblem problem, Posterior fit) {
        this.problem = problem;
        field = fit.layout().fields().get(0);
        anchors = problem.compare(fit);
        comparison = anchors.table();
        posterior = fit;
    }

    Table comparison() {
        return comparison;
    }

    void tell(Execution execution, SpaceTimeInputs inputs) {
        SpaceTimeSettings settings = problem.settings();
        SpaceTimeSettings.Extent extent = settings.extent();
        execution.summary("Reconstructed " + field.name() + " at " + extent.steps() + " ages from "
                + Text.number(extent.oldestAge())
                + " to " + Text.number(extent.youngestAge()) + " years BP, from "
                + Text.count(problem.data().size(), "sample", "samples")
                + " of " + Text.count(distinct(Datum::site), "record", "records") + " in "
                + Text.count(distinct(Datum::cell), "cell", "cells")
                + ". "
                + (settings.quick()
                        ? SpaceTimeProblem.QUICK
                        : posterior.convergence().converged() ? "Converged." : "Not converged."));
        if (settings.errors().drift() && settings.path().isEmpty()) {
            execution.summary("By the oldest age, a lone record has typically drifted "
                    + (Text.number(problem.driftSd(posterior)) + " " + Units.label(field.unit())).strip()
                    + " from the climate.");
        }
        anchors.disagreements().forEach(disagreement -> tell(execution, disagreement));
        if (settings.path().isPresent()) {
            tellPath(execution, inputs);
        } else {
            tellRandomWalk(execution, inputs);
        }
        execution.methods("Ages were "
                + (!problem.hasUncertainAges()
                        ? "taken as known."
                        : settings.path().isPresent()
                                ? "averaged over their errors."
                                : "inferred within their errors, in order.")
                + (settings.quick() ? " " + SpaceTimeProblem.QUICK : ""));
    }

    private void tellPath(Execution execution, SpaceTimeInputs inputs) {
        execution.methods(
                "In steps of " + Text.number(problem.settings().extent().step()) + " years, the field was "
                        + (inputs.transientRun().isPresent()
                                ? "a transient simulation with an inferred weight"
                                : "a straight line in time")
                        + ", plus a Gaussian discrepancy whose sizes and memory were inferred."
                        + anchor("oldest", inputs.oldest()) + anchor("youngest", inputs.youngest()));
        execution.methods("Each record had heavy-tailed errors of inferred size"
                + (problem.settings().path().orElseThrow().sharedBias() > 0
                        ? ", and each kind of proxy a regional and a common error of stated size."
                        : "."));
        if (posterior.layout().find("site_weight").isPresent()) {
            execution.methods("How much of its site's difference from the cell an assemblage sees was inferred too"
                    + (posterior.layout().find("late_share").isPresent()
                            ? ", as was the share of a simulated change that it shows only after a lag."
                            : "."));
        }
    }

    private void tellRandomWalk(Execution execution, SpaceTimeInputs inputs) {
        SpaceTimeSettings settings = problem.settings();
        execution.methods("The field followed the space-time model of " + Citation.WEITZEL_THESIS.label()
                + ": a random walk in steps of "
                + Text.number(settings.extent().step())
                + " years, with shifts linear in latitude and Matern innovations whose variance changes in time."
                + anchor("oldest", inputs.oldest()) + anchor("youngest", inputs.youngest())
                + (settings.anchors().offsetSd() > 0 && !anchors.disagreements().isEmpty()
                        ? " Each anchor had an inferred offset."
                        : ""));
        execution.methods("Proxy errors were Gaussian, and "
                + (settings.errors().shared() ? "partly shared within a record" : "independent")
                + (settings.errors().drift() ? "; the records of a cell could drift from its climate" : "")
                + ".");
    }

    private void tell(Execution execution, AnchorComparison.Disagreement found) {
        execution.summary(
                "Over the whole map, the reconstruction lies " + anchors.offset(found.reconstruction()) + " the "
                        + found.end() + " anchor (90 % interval of the difference: " + Text.number(found.low()) + " to "
                        + Text.number(found.high()) + ").");
    }

    private static String anchor(String end, Optional<Storable> input) {
        return input.map(given -> " The " + end + " map was anchored by "
                        + (given instanceof Posterior spatial
                                ? "the mean and covariance of a " + spatial.model() + " posterior."
                                : given instanceof Fields maps
                                                && maps.variables().stream().allMatch(map -> map.layers() == 1)
                                        ? "one given map."
                                        : "a weighted ensemble."))
                .orElse("");
    }

    private int distinct(Function<Datum, Object> property) {
        return (int) problem.data().stream().map(property).distinct().count();
    }

    Figure figure() {
        String age = "Age (ka BP)";
        Chart means = Chart.of("Means over the cells with samples")
                .x(age)
                .reverseX()
                .y(Labels.withUnit(Labels.variable(field.name()), field.unit()));
        Chart counts =
                Chart.of("Evidence in each step").x(age).reverseX().y("Number").logY();
        Column sources = comparison.column("source");
        for (String source : sources.texts().stream().distinct().toList()) {
            Table rows = comparison.where(row -> sources.text(row).equals(source));
            Function<String, double[]> column = name -> rows.column(name).numbers();
            double[] ages = Arrays.stream(column.apply("age_bp"))
                    .map(years -> years / 1000)
                    .toArray();
            if (source.equals("Proxies")) {
                means.intervals(source, ages, column.apply("low"), column.apply("high"))
                        .points(source, ages, column.apply("mean"));
                counts.line("Samples", ages, column.apply("samples")).line("Cells", ages, column.apply("cells"));
            } else {
                means.band(
                                source,
                                source.equals("Reconstruction") ? "90 % interval" : "Range of members",
                                ages,
                                column.apply("low"),
                                column.apply("high"))
                        .line(source, ages, column.apply("mean"));
            }
        }
        return Figure.of("Proxies against the simulations")
                .caption(
                        "All curves average the same cells, those with samples in that step, so they also move as the network changes."
                                + " If proxies and simulations agreed, the points would begin on the oldest anchor and end on the youngest.")
                .caveats(posterior.caveats())
                .columns(1)
                .add(means, counts.aspect(0.25));
    }
}

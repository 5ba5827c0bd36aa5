package org.paleofield.nodes.internal.reconstruct;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.paleofield.core.Citation;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Image;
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
        if (settings.errors().drift()) {
            execution.summary("By the oldest age, a lone record has typically drifted "
                    + (Text.number(problem.driftSd(posterior)) + " " + Units.label(field.unit())).strip()
                    + " from the climate.");
        }
        anchors.disagreements().forEach(disagreement -> tell(execution, disagreement));
        execution.methods("The field followed the space-time model of " + Citation.WEITZEL_THESIS.label()
                + ": a random walk in steps of "
                + Text.number(extent.step())
                + " years, with shifts linear in latitude and Matern innovations whose variance changes in time."
                + anchor("oldest", inputs.oldest()) + anchor("youngest", inputs.youngest())
                + (settings.anchors().offsetSd() > 0 && !anchors.disagreements().isEmpty()
                        ? " Each anchor had an inferred offset."
                        : ""));
        execution.methods("Proxy errors were Gaussian, and "
                + (settings.errors().shared() ? "partly shared within a record" : "independent")
                + (settings.errors().drift() ? "; the records of a cell could drift from its climate" : "")
                + ". Ages were "
                + (problem.hasUncertainAges() ? "inferred within their errors, in order." : "taken as known.")
                + (settings.quick() ? " " + SpaceTimeProblem.QUICK : ""));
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
                                : "a weighted ensemble."))
                .orElse("");
    }

    private int distinct(Function<Datum, Object> property) {
        return (int) problem.data().stream().map(property).distinct().count();
    }

    Image figure() {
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
        return Figure.of("Proxies against the anchors")
                .caption(
                        "All curves average the same cells, those with samples in that step, so they also move as the network changes."
                                + " If proxies and anchors agreed, the points would begin on the oldest anchor and end on the youngest.")
                .caveats(posterior.caveats())
                .columns(1)
                .add(means, counts.aspect(0.25))
                .toImage();
    }
}

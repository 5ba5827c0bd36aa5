package org.paleofield.nodes.internal.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.model.variational.Discrepancy;
import org.paleofield.core.model.variational.ScaleScan;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.VariationalMethod;
import org.paleofield.core.model.variational.VariationalProblem;
import org.paleofield.core.model.variational.VariationalSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.common.VariationalInputs;
import org.paleofield.nodes.internal.results.figure.Tables;
import org.paleofield.plot.Chart;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.Palette;

/** The node Scan Length Scales. */
public final class ScanLengthScales {

    private static final List<String> LABELS = List.of(
            "Spatial length scale (km)",
            "Month scale (months)",
            "Inflation of temperature",
            "Inflation of precipitation",
            "Inflation of the errors",
            "Site variance",
            "Discrepancy of temperature (K)",
            "Discrepancy of precipitation");

    private static final Port<Posterior> ANALYSIS = Port.optional(
            PortType.POSTERIOR,
            "Analysis",
            "From Run 3D-Var on the same inputs. The scales that it chose are then not searched for again.");
    private static final Port<Table> CHOICE = Port.of(
            PortType.TABLE, "Choice", "The chosen and the published scales, each with its log marginal likelihood.");
    private static final Port<Table> PROFILE = Port.of(
            PortType.TABLE,
            "Profile",
            "The likelihood as each scale varies about its chosen value; for the spatial scale, the condition number too.");
    private static final Port<Table> RESOLUTION = Port.of(
            PortType.TABLE,
            "Resolution",
            "The resolution matrix of the best observed cell, for three month scales. Row and column 0 are precipitation.");
    private static final Port<Image> FIGURE =
            Port.of(PortType.IMAGE, "Figure", "The likelihood, the condition number and the resolution matrices.");

    public static final Node NODE = Node.declare("scan-length-scales", "Scan Length Scales", Category.PRIOR)
            .description("""
                    Shows how well the data determine the length scales of 3D-Var, and chooses them.

                    The choice maximises the observations' marginal likelihood, and is the one that Run 3D-Var makes by \
                    default. A resolution matrix close to the identity means that each month is recovered by itself. A large \
                    condition number means that small errors in the data can change the analysis a lot.""")
            .cites(VariationalMethod.CLEATOR_2020)
            .inputs(
                    VariationalInputs.ENSEMBLE,
                    VariationalInputs.PROXIES,
                    VariationalInputs.REFERENCE,
                    ANALYSIS,
                    VariationalInputs.MODEL,
                    VariationalInputs.FOSSIL)
            .outputs(CHOICE, PROFILE, RESOLUTION, FIGURE)
            .section("Errors", VariationalInputs.DISCREPANCY)
            .section("Orbit", VariationalInputs.SUNLIGHT)
            .section("Columns", VariationalInputs.COLUMN_CHOICES)
            .configures(configuration -> {
                VariationalInputs.check(configuration);
                configuration.announce(CHOICE, choiceColumns(configuration.get(VariationalInputs.DISCREPANCY)));
                configuration.announce(PROFILE, ScaleScan.PROFILE);
                configuration.announce(RESOLUTION, ScaleScan.RESOLUTION);
            })
            .runs(ScanLengthScales::run);

    private ScanLengthScales() {}

    private static void run(Execution execution) {
        VariationalProblem problem = VariationalInputs.problem(
                execution,
                VariationalSettings.DEFAULT
                        .withOrbit(VariationalInputs.orbit(execution))
                        .withDiscrepancy(execution.get(VariationalInputs.DISCREPANCY)));
        ScaleScan scan = execution
                .optional(ANALYSIS)
                .map(analysis -> problem.scan(analysis, execution.monitor()))
                .orElseGet(() -> problem.scan(execution.monitor()));
        execution.output(
                CHOICE,
                Table.builder(choiceColumns(scan.discrepancy().isPresent()))
                        .add(row("chosen", scan.chosen(), scan.chosenLogLikelihood(), scan.discrepancy()))
                        .add(row(
                                "published",
                                Scales.PUBLISHED,
                                scan.publishedLogLikelihood(),
                                scan.discrepancy().map(any -> new Discrepancy(0, 0))))
                        .build());
        execution.output(PROFILE, scan.profile());
        execution.output(RESOLUTION, scan.resolution());
        execution.output(FIGURE, FigureOutput.image(execution, figure(scan)));
        execution.summary("The chosen scales raise the log marginal likelihood by "
                + Text.number(scan.chosenLogLikelihood() - scan.publishedLogLikelihood())
                + " over the published ones.");
    }

    private static TableSpec choiceColumns(boolean discrepancy) {
        return TableSpec.of(ColumnSpec.text("scales"))
                .plus(Stream.of(
                                ScaleScan.PARAMETERS,
                                List.of("log_likelihood"),
                                discrepancy ? Discrepancy.PARAMETERS : List.<String>of())
                        .flatMap(List::stream)
                        .map(ColumnSpec::number)
                        .toArray(ColumnSpec[]::new));
    }

    private static Object[] row(String name, Scales scales, double logLikelihood, Optional<Discrepancy> discrepancy) {
        return Stream.concat(
                        Stream.of(name),
                        Stream.of(
                                        scales.toArray(),
                                        new double[] {logLikelihood},
                                        discrepancy.map(Discrepancy::toArray).orElse(new double[0]))
                                .flatMapToDouble(Arrays::stream)
                                .boxed())
                .toArray();
    }

    private static Figure figure(ScaleScan scan) {
        List<Chart> charts = new ArrayList<>();
        List<Table> profiles =
                List.copyOf(Tables.split(scan.profile(), List.of("parameter")).values());
        for (int p = 0; p < profiles.size(); p++) {
            Table own = profiles.get(p);
            Chart chart = Chart.of("Likelihood")
                    .x(LABELS.get(p))
                    .y("Log likelihood ratio")
                    .logX()
                    .line(
                            "Others as chosen",
                            own.column("value").numbers(),
                            Arrays.stream(own.column("log_likelihood").numbers())
                                    .map(value -> value - scan.chosenLogLikelihood())
                                    .toArray());
            double published =
                    p < ScaleScan.PARAMETERS.size() ? Scales.PUBLISHED.toArray()[p] : 0;
            charts.add(published > 0 ? chart.vertical("Published", published) : chart);
        }
        Chart conditioning = Chart.of("Conditioning")
                .x(LABELS.get(0))
                .y("Condition number")
                .logX()
                .logY()
                .line(
                        "Others as chosen",
                        profiles.get(0).column("value").numbers(),
                        profiles.get(0).column("condition_number").numbers());
        charts.add(conditioning);
        Table resolution = scan.resolution();
        Table months = resolution.where(row -> resolution.column("row").number(row) > 0
                && resolution.column("column").number(row) > 0);
        double[] axis = IntStream.rangeClosed(1, 12).asDoubleStream().toArray();
        ColourScale scale = ColourScale.diverging(
                "Resolution", Palette.BLUE_RED, 0, months.column("value").numbers());
        Arrays.stream(months.column("month_scale").numbers())
                .distinct()
                .forEach(length -> charts.add(Chart.of("Month scale " + Text.number(length))
                        .x("Month")
                        .y("Month")
                        .aspect(1)
                        .heat(
                                axis,
                                axis,
                                months.where(row -> months.column("month_scale").number(row) == length)
                                        .column("value")
                                        .numbers(),
                                scale)));
        return Figure.of("Length scales")
                .columns(3)
                .add(charts)
                .caption(
                        "The marginal likelihood as each scale varies about its chosen value, the condition number of H B H' + R, and the resolution matrices of the cell at "
                                + scan.cell() + ".");
    }
}

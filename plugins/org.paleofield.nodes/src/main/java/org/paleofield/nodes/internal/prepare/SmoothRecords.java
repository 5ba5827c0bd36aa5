package org.paleofield.nodes.internal.prepare;

import java.util.OptionalDouble;
import java.util.function.Function;
import org.paleofield.core.Citation;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.smoothing.SmoothedRecords;
import org.paleofield.core.smoothing.SmoothingSettings;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;

/** Smooth Records. */
public final class SmoothRecords {
    private static final SmoothingSettings DEFAULT = SmoothingSettings.DEFAULT;
    private static final double FAR = 1e9;

    private static final Port<Table> SAMPLES = Port.of(
            PortType.TABLE,
            "Samples",
            "A row for each sample: site, lat, lon, age_bp and value, and if known variable, unit and sd.");
    private static final Port<Table> SMOOTHED = Port.of(
            PortType.TABLE,
            "Smoothed",
            "A row for each record and age, with its standard error and how many years it lies beyond the samples.");
    private static final Port<Table> SCREENING = Port.of(
            PortType.TABLE,
            "Screening",
            "A row for each record: its span, its resolution, and the reason if it was left out.");

    private static final Parameter<Double> YOUNGEST = Parameter.real(
                    "youngest", "Youngest age", DEFAULT.youngest(), -FAR, FAR)
            .unit("years BP")
            .help("The first of the regular ages.");
    private static final Parameter<Double> OLDEST = Parameter.real("oldest", "Oldest age", DEFAULT.oldest(), -FAR, FAR)
            .unit("years BP")
            .help("No age beyond this is given.");
    private static final Parameter<Double> STEP = Parameter.real("step", "Step", DEFAULT.step(), 1e-3, FAR)
            .unit("years")
            .help("The time between the regular ages.");
    private static final Parameter<Double> SPAN = Parameter.real("span", "Span", DEFAULT.span(), 0.01, 1)
            .help("The share of a record's samples that each local fit looks at. More is smoother.");
    private static final Parameter<OptionalDouble> REFERENCE = Parameter.optionalReal(
                    "reference_age", "Reference age", -FAR, FAR)
            .byDefault(DEFAULT.referenceAge())
            .unit("years BP")
            .help("Anomalies are taken from each record's smoothed value at this age. Leave empty to keep the values.");
    private static final Parameter<Double> EXTRAPOLATION = Parameter.real(
                    "max_extrapolation", "Longest extrapolation", DEFAULT.maxExtrapolation(), 0, FAR)
            .unit("years")
            .help(
                    "A record that stops further than this from the reference age is left out. Records are extended towards that age only.")
            .advanced();
    private static final Parameter<Double> SPACING = Parameter.real(
                    "max_spacing", "Coarsest resolution", DEFAULT.maxSpacing(), 1e-3, FAR)
            .unit("years")
            .help("A record is left out if its different ages lie further apart than this on average.")
            .advanced();
    private static final Parameter<Double> DURATION = Parameter.real(
                    "min_duration", "Shortest record", DEFAULT.minDuration(), 0, FAR)
            .unit("years")
            .help("A record is left out if its samples cover less time than this.")
            .advanced();
    private static final Parameter<Double> MARGIN = Parameter.real("margin", "Margin", DEFAULT.margin(), 0, FAR)
            .unit("years")
            .help(
                    "Samples further than this beyond the ages and the reference age are not used, so that the rest of a long core does not bend the curve.")
            .advanced();
    private static final ColumnChoices COLUMNS =
            new ColumnChoices(SAMPLES, "", Role.SITE, Role.LAT, Role.LON, Role.AGE, Role.VALUE, Role.SD);

    public static final Node NODE = Node.declare("smooth-records", "Smooth Records", Category.PREPARE)
            .description("""
                    Smooths each proxy record to regular ages, as anomalies from a reference age, with standard errors.

                    The smoother is local quadratic regression, as R's loess with a direct surface. A sample's error is \
                    the stated one, enlarged if the record scatters more than that about its curve. An anomaly's error \
                    includes that of the reference value.

                    Ages beyond a record's ends stay missing, except between the record and the reference age; those \
                    are marked and reported. The reference age itself gets no row.""")
            .cites(Citation.GUAL_NAVARRO_2022)
            .inputs(SAMPLES)
            .outputs(SMOOTHED, SCREENING)
            .section("Smoothing", YOUNGEST, OLDEST, STEP, SPAN, REFERENCE)
            .section("Screening", EXTRAPOLATION, SPACING, DURATION, MARGIN)
            .section("Columns", COLUMNS.all())
            .configures(configuration -> {
                SmoothingSettings settings = settings(configuration::get, configuration.get(REFERENCE));
                COLUMNS.spec(configuration)
                        .ifPresent(spec -> configuration.announce(SMOOTHED, SmoothedRecords.columns(spec, settings)));
                configuration.announce(SCREENING, SmoothedRecords.SCREENING);
            })
            .runs(SmoothRecords::run);

    private SmoothRecords() {}

    private static SmoothingSettings settings(Function<Parameter<Double>, Double> get, OptionalDouble reference) {
        return new SmoothingSettings(
                get.apply(YOUNGEST),
                get.apply(OLDEST),
                get.apply(STEP),
                get.apply(SPAN),
                reference,
                get.apply(EXTRAPOLATION),
                get.apply(SPACING),
                get.apply(DURATION),
                get.apply(MARGIN));
    }

    private static void run(Execution execution) {
        SmoothingSettings settings = settings(execution::get, execution.get(REFERENCE));
        var smoothed = SmoothedRecords.of(COLUMNS.table(execution), settings, execution.monitor());
        execution.output(SMOOTHED, smoothed.values());
        execution.output(SCREENING, smoothed.screening());
        long kept = smoothed.screening().column("left_out").texts().stream()
                .filter(String::isEmpty)
                .count();
        execution.summary(
                "Smoothed " + kept + " of " + Text.count(smoothed.screening().rowCount(), "record", "records") + ".");
        execution.methods("Records were smoothed to every " + Text.number(settings.step())
                + " years by local quadratic regression with a span of " + Text.number(settings.span())
                + (settings.referenceAge().isPresent()
                        ? ", and taken as anomalies from "
                                + Text.number(settings.referenceAge().getAsDouble()) + " years BP."
                        : "."));
    }
}

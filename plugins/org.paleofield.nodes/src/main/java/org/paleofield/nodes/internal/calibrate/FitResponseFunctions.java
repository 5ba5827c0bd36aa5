package org.paleofield.nodes.internal.calibrate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.paleofield.core.Citation;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.ResponseSettings;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Assignments;
import org.paleofield.nodes.internal.common.ColumnChoices;

/** The node Fit Response Functions. */
public final class FitResponseFunctions {
    private static final ResponseSettings DEFAULT = ResponseSettings.DEFAULT;
    private static final Domain.Real PERCENT = new Domain.Real(0, 99);

    private static final Port<Table> MODERN = Port.of(
            PortType.TABLE,
            "Modern samples",
            "One row for each sample: lat, lon, a column for each climate variable, and a column for each taxon with counts, percentages, or 0 and 1.");
    private static final Port<TransferModel> MODEL =
            Port.of(PortType.TRANSFER_MODEL, "Response functions", "For Reconstruct Locally and Run Spatial BHM.");
    private static final Port<Table> VALIDATION = Port.of(
            PortType.TABLE,
            "Validation",
            "The errors and the coverage of modern samples reconstructed without their block.");

    private static final Parameter<List<String>> VARIABLES = Parameter.names("variables", "Climate variables", MODERN)
            .help(
                    "One to three columns. Leave empty to use those with a climate variable's name, such as mtwa and mtco.");
    private static final Parameter<Boolean> ASSEMBLAGES = Parameter.choice(
                    "likelihood",
                    "Likelihood",
                    List.of(
                            new Option<>("presences", "Presence of each taxon, as published", false),
                            new Option<>("assemblages", "Whole assemblages", true)))
            .help(
                    "Presences suit macrofossils. On counts they find a small part of a change of climate: choose whole assemblages,"
                            + " which does what Fit Assemblage Likelihood does.");
    private static final Parameter<Double> THRESHOLD = Parameter.of(
                    "threshold", "Presence threshold", PERCENT, 100 * DEFAULT.threshold())
            .unit("% of the sum")
            .help("A taxon is present above this share of a sample, since a few grains may have come from far away.")
            .onlyWhen(ASSEMBLAGES, false);
    private static final Parameter<Integer> MIN_PRESENCES = Parameter.whole(
                    "min_presences", "Fewest presences", DEFAULT.minPresences(), 1, 1_000_000)
            .unit("samples")
            .help("Taxa present in fewer modern samples are left out.")
            .onlyWhen(ASSEMBLAGES, false);
    private static final Parameter<Boolean> ABSENCES = Parameter.flag(
                    "absences", "Use fossil absences", DEFAULT.absences())
            .help(
                    "Count the taxa that a fossil sample lacks, too. Suits a calibration on pollen; the published method uses presences alone.")
            .onlyWhen(ASSEMBLAGES, false);
    private static final Parameter<List<String>> TAXON_THRESHOLDS = Parameter.names(
                    "taxon_thresholds", "Thresholds of single taxa")
            .unit("% of the sum")
            .help("Other thresholds for some taxa, such as: Pinus=10, Betula=5.")
            .advanced()
            .onlyWhen(ASSEMBLAGES, false);
    private static final Parameter<Double> PRESELECTION = Parameter.real(
                    "preselection", "Preselection distance", DEFAULT.preselection(), 0, 10)
            .help(
                    "Pass over a taxon whose niche is within this Mahalanobis distance of a narrower one's in the same sample. 0 keeps all.")
            .advanced()
            .onlyWhen(ASSEMBLAGES, false);
    private static final Parameter<OptionalDouble> POWER = Parameter.optionalReal("power", "Likelihood power", 0.001, 1)
            .help(
                    "Taxa are not independent, so their likelihood is raised to a power. Leave empty to choose it so that held-out 90 % intervals cover 90 %. Published: 1.")
            .advanced()
            .onlyWhen(ASSEMBLAGES, false);
    private static final Parameter<Double> BLOCK_SIZE = Parameter.real(
                    "block_size", "Validation blocks", DEFAULT.blockDegrees(), 0.01, 90)
            .unit("degrees")
            .help(
                    "Modern samples in a block of this size are held out together, since neighbours would flatter the skill.")
            .advanced();
    private static final Parameter<Integer> FOLDS = Parameter.whole(
                    "folds", "Validation folds", DEFAULT.folds(), 2, 100)
            .help("Into how many groups the blocks are dealt.")
            .advanced();
    private static final Parameter<Double> MARGIN = Parameter.real(
                    "margin", "Extrapolation margin", DEFAULT.margin(), 0, 1)
            .unit("share of the range")
            .help("How far local reconstructions may go beyond each end of the modern climates.")
            .advanced()
            .onlyWhen(ASSEMBLAGES, false);
    private static final List<Parameter<?>> OF_PRESENCES =
            List.of(THRESHOLD, MIN_PRESENCES, ABSENCES, TAXON_THRESHOLDS, PRESELECTION, POWER, MARGIN);
    private static final AssemblageFitting FITTING = new AssemblageFitting(Optional.of(ASSEMBLAGES));
    private static final ColumnChoices COLUMNS = new ColumnChoices(MODERN, "", Role.LAT, Role.LON);

    public static final Node NODE = Node.declare("fit-response-functions", "Fit Response Functions", Category.CALIBRATE)
            .description("""
                    Learns from modern samples how the chance of finding each taxon depends on the climate.

                    Each taxon gets a quadratic logistic regression on one to three variables. With mtwa and mtco, artificial \
                    absences rule out a coldest month warmer than the warmest. The node then reconstructs every modern sample \
                    without its neighbours, reports the errors, and widens the intervals until they cover as they should.""")
            .cites(Citation.WEITZEL_2019)
            .inputs(MODERN)
            .outputs(MODEL, VALIDATION)
            .section("Model", VARIABLES, ASSEMBLAGES)
            .section("Presences", OF_PRESENCES)
            .section("Assemblages", FITTING.parameters())
            .section("Validation", BLOCK_SIZE, FOLDS, Parameter.SEED)
            .section("Columns", COLUMNS.all())
            .configures(FitResponseFunctions::configure)
            .runs(FitResponseFunctions::run);

    private FitResponseFunctions() {}

    private static void configure(Configuration configuration) {
        FITTING.check(configuration);
        Assignments.parse(TAXON_THRESHOLDS, configuration.get(TAXON_THRESHOLDS), PERCENT);
        COLUMNS.spec(configuration).ifPresent(modern -> {
            if (!configuration.get(ASSEMBLAGES)) {
                Role.LAT.require(modern);
                Role.LON.require(modern);
            }
            configuration.announce(
                    MODEL, Outline.ofVariables(ResponseFunctions.variablesOf(modern, configuration.get(VARIABLES))));
        });
        configuration.announce(VALIDATION, ResponseFunctions.VALIDATION);
    }

    private static void run(Execution execution) {
        boolean assemblages = execution.get(ASSEMBLAGES);
        for (Parameter<?> idle : assemblages ? OF_PRESENCES : FITTING.parameters()) {
            if (!execution.get(idle).equals(idle.defaultValue())) {
                execution
                        .monitor()
                        .raise(Finding.warning(
                                "no-effect",
                                "The setting '" + idle.key() + "' has no effect with the likelihood of "
                                        + (assemblages ? "assemblages." : "presences."),
                                "For it to count, set 'likelihood' to "
                                        + (assemblages ? "presences." : "assemblages.")));
            }
        }
        if (assemblages) {
            AssemblageLikelihood model = FITTING.fit(
                    execution,
                    COLUMNS.table(execution),
                    execution.get(VARIABLES),
                    execution.get(BLOCK_SIZE),
                    execution.get(FOLDS));
            execution.output(MODEL, model);
            execution.output(VALIDATION, model.validation());
        } else {
            fitPresences(execution);
        }
    }

    private static void fitPresences(Execution execution) {
        Map<String, Double> thresholds = Assignments.parse(TAXON_THRESHOLDS, execution.get(TAXON_THRESHOLDS), PERCENT);
        thresholds.replaceAll((taxon, percent) -> percent / 100);
        var settings = new ResponseSettings(
                execution.get(VARIABLES),
                execution.get(THRESHOLD) / 100,
                thresholds,
                execution.get(MIN_PRESENCES),
                execution.get(ABSENCES),
                execution.get(PRESELECTION),
                execution.get(POWER),
                execution.get(BLOCK_SIZE),
                execution.get(FOLDS),
                execution.get(MARGIN),
                execution.get(Parameter.SEED));
        ResponseFunctions fitted = ResponseFunctions.fit(COLUMNS.table(execution), settings, execution.monitor());
        Table validation = fitted.validation();
        execution.output(MODEL, fitted);
        execution.output(VALIDATION, validation);
        execution.summary(WithheldSummary.of(validation, fitted.variables(), fitted.units()));
        execution.summary(
                "Presences find only part of a change of climate, on European pollen a fifth to a half, and a map's intervals do not allow for that."
                        + " For counts or percentages, set 'likelihood' to assemblages.");
        execution.methods("Quadratic logistic response functions of " + String.join(" and ", fitted.variables())
                + " were fitted for " + fitted.taxa().size()
                + " taxa to " + fitted.calibration().rowCount() + " modern samples, with presence above "
                + Text.percent(settings.threshold()) + " of the sum"
                + (thresholds.isEmpty() ? "" : " (other thresholds for " + Text.list(thresholds.keySet()) + ")")
                + ". The fossil likelihood used "
                + (settings.absences() ? "presences and absences" : "presences alone")
                + (settings.preselection() > 0
                        ? ", preselected at a Mahalanobis distance of " + Text.number(settings.preselection())
                        : "")
                + ", and was raised to the power " + Text.number(fitted.power())
                + (settings.power().isEmpty()
                        ? ", chosen by cross-validation on blocks of " + Text.number(settings.blockDegrees())
                                + " degrees."
                        : "."));
    }
}

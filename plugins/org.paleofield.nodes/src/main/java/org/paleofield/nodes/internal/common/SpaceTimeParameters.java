package org.paleofield.nodes.internal.common;

import java.util.List;
import java.util.OptionalDouble;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Parameter;

/** The settings of Run Space-Time BHM. */
public final class SpaceTimeParameters {

    private static final SpaceTimeSettings DEFAULT = SpaceTimeSettings.DEFAULT;
    private static final double LARGE = 1e9;
    private static final double SMALL = 1e-9;
    private static final String OWN_UNIT = "the variable's unit";

    public static final Parameter<Boolean> QUICK = Parameter.flag("quick", "Quick mode", false)
            .help(
                    "For exploring: two short chains instead of a converged run. Every output is labelled as approximate.");
    public static final Parameter<Double> SCALE = Parameter.real("prior_scale", "Prior scale", 1, SMALL, LARGE)
            .unit(OWN_UNIT)
            .help("How much of the variable counts as 1 K in the priors of the changes. Leave at 1 for temperatures.")
            .advanced();
    public static final Parameter<Double> OLDEST_SD =
            anchorSd("oldest", DEFAULT.anchors().oldestSd());
    public static final Parameter<Double> YOUNGEST_SD =
            anchorSd("youngest", DEFAULT.anchors().youngestSd());
    public static final SamplerParameters SAMPLER = new SamplerParameters(DEFAULT.sampler());

    private static final Parameter<String> VARIABLE = Parameter.text("variable", "Variable", "")
            .help("Leave empty if the proxies and the anchors have only one variable in common.");
    private static final Parameter<Double> OLDEST = Parameter.real(
                    "oldest_age", "Oldest age", DEFAULT.extent().oldestAge(), -LARGE, LARGE)
            .unit("years BP")
            .help("The age of the first map, and of the oldest anchor.");
    private static final Parameter<Double> YOUNGEST = Parameter.real(
                    "youngest_age", "Youngest age", DEFAULT.extent().youngestAge(), -LARGE, LARGE)
            .unit("years BP")
            .help("The age of the last map, and of the youngest anchor.");
    private static final Parameter<Double> STEP = Parameter.real(
                    "step", "Step", DEFAULT.extent().step(), 1e-3, LARGE)
            .unit("years")
            .help("The time between maps. Each map is the mean of the half step on either side.");
    private static final Parameter<Boolean> AGES = Parameter.flag("uncertain_ages", "Model the ages' errors", true)
            .help("Use the column age_sd, or the age models, and keep each record in order. Published: off.");
    private static final Parameter<Boolean> SHARED = Parameter.flag(
                    "shared_errors", "Errors shared within a record", true)
            .help(
                    "Infer how much of the stated error is common to a record, and to its samples in one step. Published: off.")
            .advanced();
    private static final Parameter<Boolean> DRIFT = Parameter.flag("record_drift", "Records may drift", true)
            .help(
                    "Take changes that one cell's records show, and its neighbours' do not, as error rather than climate. Published: off.")
            .advanced();
    private static final Parameter<Double> WANDER = Parameter.real(
                    "age_wander", "Wander of age errors", DEFAULT.errors().ageWander(), 0, LARGE)
            .unit("years")
            .help(
                    "How much the error of a record's ages typically changes over a thousand years of it. 0: all its ages err alike.")
            .advanced();
    private static final Parameter<OptionalDouble> RANGE = Parameter.optionalReal(
                    "range_mean", "Prior mean of the range", 0.01, 1000)
            .unit("degrees")
            .help(
                    "How far regional changes are expected to reach. Leave empty for half the grid's diagonal. Published: 93.75.")
            .advanced();
    private static final Parameter<Double> SHAPE = Parameter.real(
                    "range_shape",
                    "Shape of the range's prior",
                    DEFAULT.evolution().rangeShape(),
                    1,
                    1e4)
            .help("Of a gamma distribution: the larger, the narrower. Published: 25.")
            .advanced();
    private static final Parameter<Double> ANCHOR_RANGE = Parameter.real(
                    "anchor_range",
                    "Range of the anchors' errors",
                    DEFAULT.anchors().range(),
                    0.01,
                    1000)
            .unit("degrees")
            .help("How far the errors of an ensemble anchor reach.")
            .advanced();
    private static final Parameter<Double> ANISOTROPY = Parameter.real(
                    "anchor_anisotropy",
                    "Anisotropy of the anchors' errors",
                    DEFAULT.anchors().anisotropy(),
                    1,
                    89)
            .unit("degrees")
            .help("Below 45, they reach further east than north.")
            .advanced();
    private static final Parameter<Double> OFFSET = Parameter.real(
                    "offset_sd",
                    "Size of the anchors' offsets",
                    DEFAULT.anchors().offsetSd(),
                    0,
                    LARGE)
            .unit(OWN_UNIT)
            .help("The prior standard deviation of a bias of each whole anchor. Published: 0.")
            .advanced();
    private static final Parameter<Double> CELL_SIZE = Parameter.real(
                    "cell_size", "Cell size", DEFAULT.extent().cellSize(), 0.01, 90)
            .unit("degrees")
            .help("Of a grid around the proxies, used only if neither an anchor nor a mask is connected.")
            .advanced();

    public static final List<Parameter<?>> MODEL = List.of(
            VARIABLE,
            OLDEST,
            YOUNGEST,
            STEP,
            AGES,
            QUICK,
            SHARED,
            DRIFT,
            WANDER,
            RANGE,
            SHAPE,
            SCALE,
            OLDEST_SD,
            YOUNGEST_SD,
            ANCHOR_RANGE,
            ANISOTROPY,
            OFFSET,
            CELL_SIZE);

    private SpaceTimeParameters() {}

    private static Parameter<Double> anchorSd(String end, double value) {
        return Parameter.real(end + "_sd", "Error of the " + end + " anchor", value, SMALL, LARGE)
                .unit(OWN_UNIT)
                .help("The standard deviation of the climate around the weighted members. A posterior brings its own.")
                .advanced();
    }

    /** Refuses a span that is not a whole number of steps. */
    public static void check(Configuration configuration) {
        var unused = new SpaceTimeSettings.Extent(
                "", configuration.get(OLDEST), configuration.get(YOUNGEST), configuration.get(STEP), 1);
    }

    public static SpaceTimeSettings read(Execution execution) {
        return new SpaceTimeSettings(
                new SpaceTimeSettings.Extent(
                        execution.get(VARIABLE),
                        execution.get(OLDEST),
                        execution.get(YOUNGEST),
                        execution.get(STEP),
                        execution.get(CELL_SIZE)),
                new SpaceTimeSettings.Errors(
                        execution.get(SHARED), execution.get(DRIFT), execution.get(AGES), execution.get(WANDER)),
                new SpaceTimeSettings.Evolution(execution.get(RANGE), execution.get(SHAPE), execution.get(SCALE)),
                new SpaceTimeSettings.Anchors(
                        execution.get(OLDEST_SD),
                        execution.get(YOUNGEST_SD),
                        execution.get(ANCHOR_RANGE),
                        execution.get(ANISOTROPY),
                        execution.get(OFFSET)),
                execution.get(QUICK),
                SAMPLER.read(execution));
    }
}

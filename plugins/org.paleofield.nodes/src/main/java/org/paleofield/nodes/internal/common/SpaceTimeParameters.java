package org.paleofield.nodes.internal.common;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.paleofield.core.Finding;
import org.paleofield.core.model.spacetime.PathSettings;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;

/** The settings of Run Space-Time BHM. */
public final class SpaceTimeParameters {

    private static final SpaceTimeSettings DEFAULT = SpaceTimeSettings.DEFAULT;
    private static final double LARGE = 1e9;
    private static final double SMALL = 1e-9;
    private static final String OWN_UNIT = "the variable's unit";

    private enum Stage {
        SIMULATED_PATH,
        RANDOM_WALK
    }

    private static final Parameter<Stage> PROCESS = Parameter.choice(
                    "process",
                    "The climate follows",
                    List.of(
                            Option.of(Stage.SIMULATED_PATH, "The simulations, plus a discrepancy"),
                            Option.of(Stage.RANDOM_WALK, "A random walk between the anchors")))
            .whenAbsent(Stage.RANDOM_WALK)
            .help(
                    "The first allows for errors that all records share, and suits large grids. Published: the random walk.");
    private static final Parameter<Double> SIMULATION_ERROR = Parameter.real(
                    "simulation_error",
                    "Error of the simulations",
                    PathSettings.DEFAULT.simulationError(),
                    SMALL,
                    LARGE)
            .unit("K")
            .help(
                    "The error that all simulations of an end share, beside their spread. It grows with their change from today:"
                            + " by 40 % at 4 K.")
            .onlyWhen(PROCESS, Stage.SIMULATED_PATH)
            .advanced();
    private static final Parameter<Double> SHARED_BIAS = Parameter.real(
                    "shared_bias", "Factor on errors that records share", PathSettings.DEFAULT.sharedBias(), 0, 100)
            .help(
                    "Scales the errors that a kind of proxy has in a region or everywhere. The larger, the more the simulations"
                            + " and other proxies can correct it; 0 takes it as unbiased.")
            .onlyWhen(PROCESS, Stage.SIMULATED_PATH)
            .advanced();
    private static final Parameter<Double> LAG = Parameter.real(
                    "lag", "Possible lag of assemblages", PathSettings.DEFAULT.lag(), 0, 100_000)
            .unit("years")
            .help(
                    "Part of the vegetation may take this long to follow a change. With a transient simulation, the size of"
                            + " that part is inferred. Set 0 for plankton and other quick responders.")
            .onlyWhen(PROCESS, Stage.SIMULATED_PATH)
            .advanced();
    private static final Parameter<OptionalDouble> RANGE_KM = Parameter.optionalReal(
                    "range_km", "Range of the discrepancy", 1, 40_000)
            .unit("km")
            .help(
                    "How far regional departures from the simulations reach. Leave empty for a fifth of the map, or at least 1,000 km.")
            .onlyWhen(PROCESS, Stage.SIMULATED_PATH)
            .advanced();
    private static final Parameter<Integer> RANK = Parameter.whole(
                    "rank", "Spatial patterns", PathSettings.DEFAULT.rank(), 1, 2000)
            .help(
                    "How many smooth maps the proxies can shape. Finer detail comes from the simulations, and widens the intervals.")
            .onlyWhen(PROCESS, Stage.SIMULATED_PATH)
            .advanced();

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

    private static final Parameter<Double> OLDEST_ERROR = OLDEST_SD.onlyWhen(PROCESS, Stage.RANDOM_WALK);
    private static final Parameter<Double> YOUNGEST_ERROR = YOUNGEST_SD.onlyWhen(PROCESS, Stage.RANDOM_WALK);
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
            .help("Use the column age_sd, or the age models. Published: off.");
    private static final Parameter<Boolean> SHARED = Parameter.flag(
                    "shared_errors", "Errors shared within a record", true)
            .help(
                    "Infer how much of the stated error is common to a record, and to its samples in one step. Published: off.")
            .advanced();
    private static final Parameter<Boolean> DRIFT = Parameter.flag("record_drift", "Records may drift", true)
            .help(
                    "Take slow changes that a record shows, and its neighbours do not, as error rather than climate. Published: off.")
            .advanced();
    private static final Parameter<Double> WANDER = Parameter.real(
                    "age_wander", "Wander of age errors", DEFAULT.errors().ageWander(), 0, LARGE)
            .unit("years")
            .help(
                    "How much the error of a record's ages typically changes over a thousand years of it. 0: all its ages err alike.")
            .onlyWhen(PROCESS, Stage.RANDOM_WALK)
            .advanced();
    private static final Parameter<OptionalDouble> RANGE = Parameter.optionalReal(
                    "range_mean", "Prior mean of the range", 0.01, 1000)
            .unit("degrees")
            .help(
                    "How far regional changes are expected to reach. Leave empty for half the grid's diagonal. Published: 93.75.")
            .onlyWhen(PROCESS, Stage.RANDOM_WALK)
            .advanced();
    private static final Parameter<Double> SHAPE = Parameter.real(
                    "range_shape",
                    "Shape of the range's prior",
                    DEFAULT.evolution().rangeShape(),
                    1,
                    1e4)
            .help("Of a gamma distribution: the larger, the narrower. Published: 25.")
            .onlyWhen(PROCESS, Stage.RANDOM_WALK)
            .advanced();
    private static final Parameter<Double> ANCHOR_RANGE = Parameter.real(
                    "anchor_range",
                    "Range of the anchors' errors",
                    DEFAULT.anchors().range(),
                    0.01,
                    1000)
            .unit("degrees")
            .help("How far the errors of an ensemble anchor reach.")
            .onlyWhen(PROCESS, Stage.RANDOM_WALK)
            .advanced();
    private static final Parameter<Double> ANISOTROPY = Parameter.real(
                    "anchor_anisotropy",
                    "Anisotropy of the anchors' errors",
                    DEFAULT.anchors().anisotropy(),
                    1,
                    89)
            .unit("degrees")
            .help("Below 45, they reach further east than north.")
            .onlyWhen(PROCESS, Stage.RANDOM_WALK)
            .advanced();
    private static final Parameter<Double> OFFSET = Parameter.real(
                    "offset_sd",
                    "Size of the anchors' offsets",
                    DEFAULT.anchors().offsetSd(),
                    0,
                    LARGE)
            .unit(OWN_UNIT)
            .help("The prior standard deviation of a bias of each whole anchor. Published: 0.")
            .onlyWhen(PROCESS, Stage.RANDOM_WALK)
            .advanced();
    private static final Parameter<Double> CELL_SIZE = Parameter.real(
                    "cell_size", "Cell size", DEFAULT.extent().cellSize(), 0.01, 90)
            .unit("degrees")
            .help("Of a grid around the proxies, used only if neither an anchor nor a mask is connected.")
            .advanced();

    private static final List<Parameter<?>> RANDOM_WALK =
            List.of(RANGE, SHAPE, OLDEST_ERROR, YOUNGEST_ERROR, ANCHOR_RANGE, ANISOTROPY, OFFSET, WANDER);
    private static final List<Parameter<?>> SIMULATED_PATH =
            List.of(SIMULATION_ERROR, SHARED_BIAS, LAG, RANGE_KM, RANK);

    private SpaceTimeParameters() {}

    private static Parameter<Double> anchorSd(String end, double value) {
        return Parameter.real(end + "_sd", "Error of the " + end + " anchor", value, SMALL, LARGE)
                .unit(OWN_UNIT)
                .help("The standard deviation of the climate around the weighted members. A posterior brings its own.")
                .advanced();
    }

    /** Adds the model's settings to a node, in sections. */
    public static Node.Builder addTo(Node.Builder node) {
        return node.section("What is reconstructed", VARIABLE, OLDEST, YOUNGEST, STEP, CELL_SIZE)
                .section("Model", PROCESS, AGES, QUICK, SCALE)
                .section("Model", SIMULATED_PATH)
                .section("Errors of the records", SHARED, DRIFT)
                .section("Priors of the random walk", RANDOM_WALK)
                .section("Sampler", SAMPLER.all());
    }

    private static <T> void reportIfChanged(Execution execution, Parameter<T> unused) {
        execution.unused(unused);
        if (!execution.get(unused).equals(unused.defaultValue())) {
            execution
                    .monitor()
                    .raise(Finding.warning(
                            "unused-setting",
                            "The setting " + unused.key() + " has no effect on this process.",
                            "Choose the other process (random-walk or simulated-path) to use it."));
        }
    }

    /** Refuses a span that is not a whole number of steps. */
    public static void check(Configuration configuration) {
        var unused = new SpaceTimeSettings.Extent(
                "", configuration.get(OLDEST), configuration.get(YOUNGEST), configuration.get(STEP), 1);
    }

    public static SpaceTimeSettings read(Execution execution) {
        boolean path = execution.get(PROCESS) == Stage.SIMULATED_PATH;
        (path ? RANDOM_WALK : SIMULATED_PATH).forEach(unused -> reportIfChanged(execution, unused));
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
                        execution.get(OLDEST_ERROR),
                        execution.get(YOUNGEST_ERROR),
                        execution.get(ANCHOR_RANGE),
                        execution.get(ANISOTROPY),
                        execution.get(OFFSET)),
                execution.get(QUICK),
                SAMPLER.read(execution),
                Optional.of(PathSettings.DEFAULT
                                .withSimulationError(execution.get(SIMULATION_ERROR))
                                .withSharedBias(execution.get(SHARED_BIAS))
                                .withLag(execution.get(LAG))
                                .withRangeKm(execution.get(RANGE_KM))
                                .withRank(execution.get(RANK)))
                        .filter(any -> path));
    }
}

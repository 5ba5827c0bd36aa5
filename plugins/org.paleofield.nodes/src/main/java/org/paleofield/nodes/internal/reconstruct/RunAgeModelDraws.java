package org.paleofield.nodes.internal.reconstruct;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Check;
import org.paleofield.core.Citation;
import org.paleofield.core.FindingMonitor;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.chronology.AgeModels;
import org.paleofield.core.chronology.AgePool;
import org.paleofield.core.chronology.AgeRun;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeProblem;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.api.Workload;
import org.paleofield.nodes.internal.common.ColumnChoices;
import org.paleofield.nodes.internal.common.Remarks;
import org.paleofield.nodes.internal.common.SpaceTimeParameters;

/** The node Run Age-Model Draws. */
public final class RunAgeModelDraws {
    private static final Port<Table> PROXIES = Port.of(PortType.TABLE, "Proxies", "As for Run Space-Time BHM.");
    private static final Port<Table> AGE_MODELS = Port.of(
            PortType.TABLE,
            "Age models",
            "site, age_bp as the proxies state it, and a column of ages in years BP for each age model. If there are columns age_draw_1 and so on, only they count.");
    private static final Port<Fields> OLDEST =
            Port.optional(PortType.FIELDS, "Oldest anchor", "Simulations of that age as members, or one map.");
    private static final Port<Fields> YOUNGEST = Port.optional(PortType.FIELDS, "Youngest anchor", OLDEST.help());
    private static final Port<Fields> MASK =
            Port.optional(PortType.FIELDS, "Mask", "Cells that are missing or 0 are left out.");
    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "Equally many draws from each reconstruction.");
    private static final Port<Table> RUNS =
            Port.of(PortType.TABLE, "Runs", "Each reconstruction's age model and convergence.");
    private static final Port<Fields> DATING = Port.of(
            PortType.FIELDS,
            "Dating",
            "The standard deviation between the age models, and its share of the whole variance.");

    private static final TableSpec RUN_COLUMNS = TableSpec.of(
            ColumnSpec.integer("run"),
            ColumnSpec.text("age_model"),
            ColumnSpec.integer("converged"),
            ColumnSpec.number("largest_rhat"),
            ColumnSpec.number("smallest_ess"));

    private static final Parameter<Integer> COUNT = Parameter.whole("age_models", "Age models", 20, 2, 100_000)
            .help("How many to draw from the ensemble, at most all of them. Each costs one reconstruction.");
    private static final Parameter<Integer> KEPT = Parameter.whole("pooled_draws", "Pooled draws", 50, 5, 10_000)
            .unit("per chain and age model")
            .help("Each reconstruction is thinned to these once it has been judged.")
            .advanced();
    private static final ColumnChoices COLUMNS = new ColumnChoices(
            PROXIES, "", Role.SITE, Role.LAT, Role.LON, Role.AGE, Role.AGE_SD, Role.VARIABLE, Role.VALUE, Role.SD);

    public static final Node NODE = SpaceTimeParameters.addTo(
                    Node.declare("run-age-model-draws", "Run Age-Model Draws", Category.RECONSTRUCT)
                            .description("""
                    Runs the space-time model once for each age model drawn from an ensemble, and pools the reconstructions.

                    Every age model counts alike, and each run keeps the joint chronology of all sites, so the result shows what the \
                    dating adds. Run Space-Time BHM needs only one run for all of them. The runs are independent, so they can be resumed \
                    and spread over a cluster. Sites without age models keep their age_sd.""")
                            .cites(Citation.WEITZEL_THESIS, Citation.VEHTARI_2021)
                            .inputs(PROXIES, AGE_MODELS, OLDEST, YOUNGEST, MASK)
                            .outputs(POSTERIOR, RUNS, DATING)
                            .section("Age models", COUNT, KEPT))
            .section("Columns", COLUMNS.all())
            .experiments(COUNT)
            .configures(RunAgeModelDraws::configure)
            .runs(RunAgeModelDraws::run);

    private RunAgeModelDraws() {}

    private static void configure(Configuration configuration) {
        SpaceTimeParameters.check(configuration);
        COLUMNS.spec(configuration).ifPresent(spec -> {
            Measurement.requireColumns(spec);
            Role.AGE.require(spec);
        });
        configuration.announce(RUNS, RUN_COLUMNS);
    }

    private static void run(Execution execution) {
        SpaceTimeSettings settings = SpaceTimeParameters.read(execution);
        if (!settings.errors().uncertainAges()) {
            throw new InputException(
                    "With uncertain_ages off, no age model would be used.", "Switch it on, or use Run Space-Time BHM.");
        }
        RandomStream random = RandomStream.of(settings.sampler().seed()).child("age-model draws");
        AgeModels ensemble = AgeModels.shuffled(execution.input(AGE_MODELS), random.child("order"));
        if (ensemble.size() < 2) {
            throw new InputException(
                    "No site has two or more age models.",
                    "Give each model a column of ages in years BP, beside site and age_bp.");
        }
        var inputs = new SpaceTimeInputs(
                COLUMNS.table(execution),
                execution.optional(OLDEST).map(Storable.class::cast),
                execution.optional(YOUNGEST).map(Storable.class::cast),
                execution.optional(MASK),
                execution.optional(AGE_MODELS));
        // Once aloud and with every model, so that all is checked before the first run.
        SpaceTimeProblem whole = SpaceTimeProblem.of(inputs, settings, execution.monitor());
        if (whole.data().stream().map(Datum::site).noneMatch(ensemble::covers)) {
            throw new InputException(
                    "None of the records in use has age models.", "Give the sites the same names in both tables.");
        }
        int count = Math.min(execution.get(COUNT), ensemble.size());
        AgePool.requireMemory(count, settings.sampler().chains() * execution.get(KEPT), whole.size());
        execution.begins(() -> {
            Workload each = Workload.of(whole);
            return new Workload(
                    each.sentence() + " It does so once for each of " + count + " age models.", each.bytes());
        });
        List<AgeRun> runs = execution.ledger().share(count, own -> IntStream.range(0, own.size())
                .mapToObj(i -> {
                    int draw = own.get(i);
                    return solve(
                            execution,
                            "draw " + (draw + 1) + " (" + ensemble.name(draw) + ")",
                            inputs.withAgeModels(ensemble.draw(draw)),
                            settings.with(settings.sampler()
                                    .withSeed(random.child("runs").child(draw).nextSeed())),
                            execution.monitor().part((double) i / own.size(), (i + 1.0) / own.size()));
                })
                .toList());
        var pool = new AgePool(runs);
        Posterior posterior = pool.posterior(
                        "Space-Time BHM over age models", random.child("pool"), execution.monitor())
                .withProblem(whole);
        Fields dating = pool.dating();
        execution.output(POSTERIOR, posterior);
        execution.output(RUNS, table(runs, ensemble));
        execution.output(
                DATING,
                posterior.caveats().isEmpty()
                        ? dating
                        : dating.with(Fields.CAVEAT, String.join(" ", posterior.caveats())));
        tell(execution, whole, count, ensemble.size(), dating.variables().get(1));
    }

    private static AgeRun solve(
            Execution execution, String name, SpaceTimeInputs inputs, SpaceTimeSettings settings, Monitor monitor) {
        return AgeRun.fromParts(Remarks.obtain(execution.ledger(), name, monitor, own -> {
            try {
                Posterior fit =
                        SpaceTimeProblem.of(inputs, settings, own.quiet()).solve(naming(name, own));
                return AgeRun.of(fit, execution.get(KEPT)).toParts();
            } catch (InputException fault) {
                throw fault.in("With " + name);
            }
        }));
    }

    /** Says which run is under way, and leaves the answers to the checks to the pool. */
    private static Monitor naming(String run, Monitor monitor) {
        Monitor named = new FindingMonitor(monitor) {
            @Override
            public void progress(double fraction, String activity) {
                super.progress(fraction, activity + " " + run);
            }
        };
        for (Check check : Check.values()) {
            named = named.without(check);
        }
        return named;
    }

    private static Table table(List<AgeRun> runs, AgeModels ensemble) {
        Table.Builder table = Table.builder(RUN_COLUMNS);
        for (int draw = 0; draw < runs.size(); draw++) {
            AgeRun run = runs.get(draw);
            table.add(draw + 1, ensemble.name(draw), run.convergence().converged() ? 1 : 0, run.rhat(), run.ess());
        }
        return table.build();
    }

    private static void tell(Execution execution, SpaceTimeProblem whole, int count, int available, Field share) {
        SpaceTimeSettings.Extent extent = whole.settings().extent();
        double[] shares = Arrays.stream(share.values()).filter(Double::isFinite).toArray();
        execution.summary("Reconstructed " + extent.variable() + " at " + extent.steps() + " ages from "
                + Text.count(whole.data().size(), "sample", "samples") + ", with " + count + " of " + available
                + " age models in turn. They account for "
                + Text.percent(Arrays.stream(shares).average().orElse(0))
                + " of the variance on average, and for "
                + Text.percent(Arrays.stream(shares).max().orElse(0)) + " at most.");
        execution.methods("The space-time model of " + Citation.WEITZEL_THESIS.label() + " was run in steps of "
                + Text.number(extent.step()) + " years, once with each of " + count
                + " age models drawn without replacement from "
                + available
                + ". Each run was judged for convergence by itself, and equally many draws of each were pooled.");
    }
}

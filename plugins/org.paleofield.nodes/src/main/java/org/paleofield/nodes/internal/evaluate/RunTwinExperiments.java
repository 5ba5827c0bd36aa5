package org.paleofield.nodes.internal.evaluate;

import java.util.List;
import org.paleofield.core.Citation;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.core.experiment.Contender;
import org.paleofield.core.experiment.Twin;
import org.paleofield.core.experiment.TwinExperiments;
import org.paleofield.core.experiment.TwinResults;
import org.paleofield.core.experiment.TwinSettings;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.method.TwinModel;
import org.paleofield.core.model.Methods;
import org.paleofield.core.model.spatial.SpatialMethod;
import org.paleofield.core.prior.Glasso;
import org.paleofield.core.score.Verification;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Caveats;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.common.Offers;
import org.paleofield.nodes.internal.common.References;
import org.paleofield.nodes.internal.common.SamplerParameters;
import org.paleofield.nodes.internal.prior.BuildGlassoCovariance;

/** Compares models on truths that are known. */
public final class RunTwinExperiments {
    private static final Port<Fields> ENSEMBLE = Port.of(
            PortType.FIELDS,
            "Ensemble",
            "Simulations, each of which serves as the truth in turn. The spatial models need four or more.");
    private static final Port<Fields> TRUTH = Port.optional(
            PortType.FIELDS,
            "Truth",
            "Truths from outside the ensemble, one for each member if it has any. The prior then uses the whole"
                    + " ensemble.");
    private static final Port<Table> SCORES =
            Port.of(PortType.TABLE, "Scores", "One row for each model, variable, network and metric.");
    private static final Port<Table> COMPARISON = Port.of(
            PortType.TABLE, "Comparison", "The main scores side by side, in one row for each model and network.");
    private static final Port<Table> EXPERIMENTS =
            Port.of(PortType.TABLE, "Experiments", "The scores of each single reconstruction.");
    private static final Port<Fields> MAPS =
            Port.of(PortType.FIELDS, "Maps", "Each model's CRPS, bias and coverage in each cell.");
    private static final Port<Image> FIGURE =
            Port.of(PortType.IMAGE, "Figure", "Box plots of the experiments, and the effect of thinning.");
    private static final Port<Image> MAP_FIGURE = Port.of(PortType.IMAGE, "Map figure", "Each model's CRPS.");

    private static final Parameter<List<TwinModel>> MODELS = Parameter.choices(
                    "models",
                    "Models",
                    Methods.all().stream()
                            .flatMap(method -> method.twinModels().stream())
                            .map(model -> new Option<>(model.key(), model.label(), model))
                            .toList())
            .byDefault(new SpatialMethod().twinModels())
            .whenAbsent(new SpatialMethod()
                    .twinModels().stream()
                            .filter(model -> !model.key().equals("discrepancy"))
                            .toList())
            .help(
                    "Forms of one method. The Spatial BHM takes simulations of one period; the Space-Time BHM transient"
                            + " ones, whose first and last ages are its anchors; 3D-Var monthly temperature and annual precipitation; and the Kalman filter either of the first two.");
    private static final Parameter<Integer> REPEATS = Parameter.whole(
                    "repeats", "Repeats", TwinSettings.DEFAULT.repeats(), 1, 10_000)
            .help("Draws of the pseudo-proxies for each truth.");
    private static final Parameter<List<String>> THINNED = Parameter.names("thinned", "Thinned networks")
            .help("Shares of the sites, such as 0.5, 0.25, with which each experiment is run again. Empty: only the"
                    + " whole network.");
    private static final Parameter<List<String>> TRUTHS = Parameter.names("truths", "True members")
            .help("The members that serve as the truth. Empty: each of them.")
            .advanced()
            .offers(context -> Offers.positions(context.value(TRUTH).isPresent() ? TRUTH : ENSEMBLE, Axis.MEMBER)
                    .names(context));
    private static final Parameter<Boolean> AREA_WEIGHTS = Parameter.flag("area_weights", "Weight cells by area", true)
            .help("Off: every cell counts alike in the scores.")
            .advanced();
    private static final Parameter<Double> PENALTY = BuildGlassoCovariance.PENALTY.advanced();
    private static final SamplerParameters SAMPLER = new SamplerParameters(SamplerSettings.DEFAULT.withDraws(500));

    public static final Node NODE = Node.declare("run-twin-experiments", "Run Twin Experiments", Category.EVALUATE)
            .description("""
                    Compares models by letting them reconstruct simulations from pseudo-proxies.

                    Each member in turn is the truth. The prior is built anew from the others, and every model gets the \
                    same noisy samples of the truth. Trust the model with the lowest CRPS among those whose 90 % intervals \
                    cover about 90 %.

                    The experiments test the prior and the network, not the proxies: their errors are exactly as stated, \
                    and simulations resemble each other more than they resemble the real climate.
                    """)
            .cites(Citation.WEITZEL_2019, References.GNEITING_2007)
            .inputs(ENSEMBLE, NoiseParameters.NETWORK, TRUTH)
            .outputs(SCORES, COMPARISON, EXPERIMENTS, MAPS, FIGURE, MAP_FIGURE)
            .section("Experiments", MODELS, REPEATS, THINNED, TRUTHS, AREA_WEIGHTS, PENALTY)
            .section("Pseudo-proxies", NoiseParameters.ERRORS)
            .section("Sampler", SAMPLER.all())
            .section("Columns", NoiseParameters.COLUMN_CHOICES)
            .experiments(MODELS, REPEATS, THINNED)
            .configures(configuration -> {
                NoiseParameters.check(configuration);
                shares(configuration.get(THINNED));
                if (configuration.get(MODELS).isEmpty()) {
                    throw new InputException("No model is chosen.", "Choose at least one in the setting 'Models'.");
                }
                Reporting.announce(configuration, SCORES, TwinResults.SCORE_COLUMNS);
                Reporting.announce(configuration, COMPARISON, TwinResults.COMPARISON_COLUMNS);
                Reporting.announce(configuration, EXPERIMENTS, TwinResults.EXPERIMENT_COLUMNS);
            })
            .runs(RunTwinExperiments::run);

    private RunTwinExperiments() {}

    private static void run(Execution execution) {
        Fields ensemble = execution.input(ENSEMBLE);
        List<Twin> twins = execution
                .optional(TRUTH)
                .map(truths -> Twin.outside(ensemble, truths, execution.get(TRUTHS)))
                .orElseGet(() -> Twin.ofEach(ensemble, execution.get(TRUTHS)));
        List<TwinModel> models = execution.get(MODELS);

        var glasso = new Glasso(execution.get(PENALTY), Glasso.PUBLISHED.maxSweeps());
        var settings = new TwinSettings(
                execution.get(REPEATS),
                shares(execution.get(THINNED)),
                NoiseParameters.noise(execution),
                execution.get(AREA_WEIGHTS),
                execution.get(Parameter.SEED));
        List<Contender> contenders = Methods.all().stream()
                .flatMap(method -> method
                        .contenders(
                                models.stream()
                                        .filter(method.twinModels()::contains)
                                        .toList(),
                                SAMPLER.read(execution),
                                glasso)
                        .stream())
                .toList();
        Table network =
                NoiseParameters.network(execution, TwinExperiments.observed(twins, contenders, execution.monitor()));
        TwinResults results =
                TwinExperiments.run(twins, network, contenders, settings, execution.ledger(), execution.monitor());
        Reporting.findings(execution, results.findings());
        Reporting.output(execution, SCORES, results.scores());
        Reporting.output(execution, COMPARISON, results.comparison());
        Reporting.output(execution, EXPERIMENTS, results.experiments());
        execution.output(MAPS, Caveats.on(results.maps(), execution));
        execution.output(FIGURE, FigureOutput.image(execution, TwinFigures.boxes(results)));
        execution.output(MAP_FIGURE, FigureOutput.image(execution, TwinFigures.maps(results, network)));

        summarise(execution, results, settings.thinned());
        execution.methods("In twin experiments, " + Text.count(models.size(), "model", "models") + " reconstructed "
                + Text.count(twins.size(), "truth", "truths") + " that the prior had not seen, each from "
                + Text.count(settings.repeats(), "set", "sets") + " of pseudo-proxies "
                + NoiseParameters.describe(execution) + ".");
    }

    private static void summarise(Execution execution, TwinResults results, List<Double> thinned) {
        String unit = results.maps().variables().get(0).unit();
        String best = results.recommended();
        for (String model : results.ranked()) {
            execution.summary("Twin experiments, " + model + ": "
                    + SkillWords.of(results.overall(model, 1), unit, Verification.BASELINE) + ".");
        }
        for (double share : thinned) {
            execution.summary("With " + Text.percent(share) + " of the sites, " + best + ": "
                    + SkillWords.of(results.overall(best, share), unit, Verification.BASELINE) + ".");
        }
    }

    private static List<Double> shares(List<String> texts) {
        Parameter<Double> share = Parameter.real(THINNED.key(), THINNED.label(), 0.5, 0.001, 1);
        return texts.stream().map(share::parse).filter(value -> value < 1).toList();
    }
}

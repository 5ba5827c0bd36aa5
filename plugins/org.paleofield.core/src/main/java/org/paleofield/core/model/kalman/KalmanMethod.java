package org.paleofield.core.model.kalman;

import java.util.List;
import java.util.function.Function;
import org.paleofield.core.Citation;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.experiment.Contender;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.method.Method;
import org.paleofield.core.method.TwinModel;
import org.paleofield.core.model.kalman.internal.KalmanContender;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.output.FilterRun;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Glasso;

/** Describes the ensemble Kalman filter to storage, validation and experiments. */
public final class KalmanMethod implements Method<KalmanProblem> {
    public static final Citation WHITAKER_2002 = new Citation(
            "Whitaker and Hamill (2002)",
            "Whitaker, J. S. and Hamill, T. M. (2002). Ensemble data assimilation without perturbed observations. Monthly Weather Review 130, 1913-1924.",
            "10.1175/1520-0493(2002)130<1913:EDAWPO>2.0.CO;2");
    public static final Citation TARDIF_2019 = new Citation(
            "Tardif et al. (2019)",
            "Tardif, R. et al. (2019). Last Millennium Reanalysis with an expanded proxy database and seasonal proxy modeling. Climate of the Past 15, 1251-1273.",
            "10.5194/cp-15-1251-2019");
    public static final Citation GASPARI_1999 = new Citation(
            "Gaspari and Cohn (1999)",
            "Gaspari, G. and Cohn, S. E. (1999). Construction of correlation functions in two and three dimensions. Quarterly Journal of the Royal Meteorological Society 125, 723-757.",
            "10.1002/qj.49712555417");

    static final String NAME = "Ensemble Kalman Filter";

    private static final TwinModel TUNED = new TwinModel("kalman-filter", "Ensemble Kalman filter");
    private static final TwinModel CFR = new TwinModel("kalman-filter-cfr", "Ensemble Kalman filter, cfr's defaults");

    @Override
    public String id() {
        return "kalman";
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Citation> citations() {
        return List.of(WHITAKER_2002, GASPARI_1999, TARDIF_2019);
    }

    @Override
    public Class<KalmanProblem> problemType() {
        return KalmanProblem.class;
    }

    @Override
    public String problemKind() {
        return KalmanProblem.KIND;
    }

    @Override
    public KalmanProblem restore(Parts parts, Function<Parts, Storable> values) {
        return KalmanProblem.fromParts(parts, values);
    }

    @Override
    public Posterior solve(KalmanProblem problem, Monitor monitor) {
        return problem.solve(monitor).posterior();
    }

    @Override
    public double bytes(KalmanProblem problem) {
        return FilterRun.bytes(problem.study(), 1);
    }

    @Override
    public String unknowns(KalmanProblem problem) {
        Study study = problem.study();
        return Text.count(study.steps().count(), "map", "maps") + " of "
                + Text.count(study.simulations().state().size(), "value", "values") + ", from " + study.members()
                + " members";
    }

    @Override
    public List<TwinModel> twinModels() {
        return List.of(TUNED, CFR);
    }

    @Override
    public List<Contender> contenders(List<TwinModel> models, SamplerSettings sampler, Glasso glasso) {
        return models.stream()
                .<Contender>map(model -> new KalmanContender(
                        model.key(), model.equals(CFR) ? KalmanSettings.CFR : KalmanSettings.DEFAULT))
                .toList();
    }
}

package org.paleofield.core.model.variational;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.model.variational.internal.AnalysisMaps;
import org.paleofield.core.model.variational.internal.Assimilation;
import org.paleofield.core.model.variational.internal.Background;
import org.paleofield.core.model.variational.internal.Observations;
import org.paleofield.core.model.variational.internal.Scans;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.posterior.internal.DatumLists;

/** A 3D-Var analysis, ready to run. */
public final class VariationalProblem implements Problem {
    public static final String KIND = "variational-problem";

    private final Background background;
    private final List<Datum> data;
    private final VariationalSettings settings;

    private VariationalProblem(Background background, List<Datum> data, VariationalSettings settings) {
        this.background = background;
        this.data = data;
        this.settings = settings;
    }

    /**
     * Checks the inputs against each other, and reports the observations that cannot be used.
     *
     * @param ensemble tas by member and month, pr by member, and optionally clt by month
     * @param reference today's monthly tas and clt and annual pr, and optionally elevation; needed for anomalies
     * @param proxies site, lat, lon, variable, value or anomaly, and sd
     */
    public static VariationalProblem of(
            Fields ensemble, Optional<Fields> reference, Table proxies, VariationalSettings settings, Monitor monitor) {
        LinearAlgebra.warnIfSlow(monitor);
        Background background = Background.of(ensemble, reference, settings.orbit(), monitor);
        return new VariationalProblem(background, new Observations(background, monitor).read(proxies), settings);
    }

    public Analysis solve(Monitor monitor) {
        var assimilation = new Assimilation(background, data, settings, monitor.part(0, 0.4));
        Posterior posterior =
                assimilation.posterior(settings.seed(), monitor.part(0.4, 0.7)).withProblem(this);
        Fields maps = AnalysisMaps.of(assimilation, monitor.part(0.7, 1))
                .with(Fields.CAVEAT, String.join(" ", posterior.caveats()));
        return new Analysis(posterior, maps, assimilation.fit(), assimilation.scales(), assimilation.cost());
    }

    public ScaleScan scan(Monitor monitor) {
        return Scans.of(background, data, monitor);
    }

    /** Absolute values, in the units of the analysis. */
    @Override
    public List<Datum> data() {
        return data;
    }

    @Override
    public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
        List<Datum> used = IntStream.range(0, data.size())
                .filter(i -> !withheld.get(i))
                .mapToObj(data::get)
                .toList();
        return new Assimilation(background, used, settings, monitor)
                .posterior(seed, monitor)
                .withProblem(new VariationalProblem(background, used, settings));
    }

    @Override
    public Forecast forecast(Posterior fit, int datum, RandomStream random) {
        Datum observed = data.get(datum);
        double sd = Math.sqrt(fit.draws().draw(0, Assimilation.ERROR_INFLATION)[0] * observed.sd() * observed.sd()
                + fit.draws().draw(0, Assimilation.SITE_VARIANCE)[0]
                        * Moments.variance(fit.prior().orElseThrow().of(observed.variable(), observed.cell())));
        Function<Draws, double[]> withError = draws -> Arrays.stream(draws.of(observed.variable(), observed.cell()))
                .map(value -> value + sd * random.normal())
                .toArray();
        return new Forecast.Values(
                withError.apply(fit.draws()), withError.apply(fit.prior().orElseThrow()));
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1)
                .with("background", background)
                .with("data", DatumLists.toParts(data))
                .with("settings", settings);
    }

    public static VariationalProblem fromParts(Parts parts) {
        VariationalSettings settings =
                VariationalSettings.fromParts(parts.expect(KIND, 1).child("settings"));
        return new VariationalProblem(
                Background.fromParts(parts.child("background"), settings.orbit()),
                DatumLists.fromParts(parts.child("data")),
                settings);
    }
}

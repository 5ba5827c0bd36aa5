package org.paleofield.core.model.variational.internal.output;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.GaussianConditionals;
import org.paleofield.core.model.variational.internal.analysis.Assimilation;
import org.paleofield.core.model.variational.internal.analysis.Minimiser;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;
import org.paleofield.core.posterior.Conditional;
import org.paleofield.core.posterior.Forecast;

/**
 * Forecasts of withheld observations whose errors others share. Draws of the maps would miss what the neighbours tell of
 * those errors, so all observations are linearised about the analysis of the rest, and the withheld ones conditioned on them.
 */
public final class WithheldForecasts {
    private WithheldForecasts() {}

    /** One for each withheld observation, in ascending order. The analysis is of the others. */
    public static List<Forecast> of(
            Assimilation solved,
            ObservationOperator published,
            BitSet withheld,
            int draws,
            RandomStream random,
            Monitor monitor) {
        ObservationOperator all = published.with(solved.operator.spread);
        DMatrixRMaj departures = solved.departuresAt(all.cells);
        ObservationOperator.Tangent tangent = all.linearised(departures, all.at(departures, Minimiser.LAST_ROUNDING));
        DMatrixRMaj covariance = all.innovationCovariance(tangent, solved.scales());
        double[] observed = IntStream.range(0, all.size())
                .mapToDouble(all.proxies::compared)
                .toArray();
        double[] expected = observed.clone();
        Vectors.addScaled(expected, -1, tangent.misfits());
        Conditional given = GaussianConditionals.of(
                        observed,
                        1,
                        any -> new GaussianConditionals.Law(expected, covariance),
                        List.of(withheld),
                        monitor)
                .get(0);
        return withheld.stream()
                .<Forecast>mapToObj(i -> new Forecast.Values(
                        Arrays.stream(given.draws(i, random))
                                .map(value -> all.proxies.restored(i, value))
                                .toArray(),
                        Arrays.stream(random.normals(draws))
                                .map(z -> all.proxies.restored(i, expected[i] + Math.sqrt(covariance.get(i, i)) * z))
                                .toArray()))
                .toList();
    }
}

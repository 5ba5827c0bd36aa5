package org.paleofield.core.model.variational.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Regions;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.model.variational.Analysis;
import org.paleofield.core.model.variational.Discrepancy;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.internal.background.Correlations;
import org.paleofield.core.model.variational.internal.background.Hyperparameters;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;
import org.paleofield.core.model.variational.internal.observation.ProxyData;
import org.paleofield.core.posterior.Datum;

/** What an analysis shows to be wrong with its inputs. */
public record AnalysisChecks(Assimilation solved) {
    private static final double LARGE_INFLATION = 10;

    /** In standard errors. */
    private static final double LARGE_MISFIT = 3;

    /** Simulations share errors, so proxies conflict with them only beyond their spread and about this much. Nothing here is fitted. */
    private static final Hyperparameters ALLOWANCE =
            new Hyperparameters(Scales.PUBLISHED, Optional.of(new Discrepancy(1, 0.1)));

    /** In K; wide, so that degree days have a slope where the background has none. */
    private static final double ROUNDING = 2;

    private static final int ENOUGH_FOR_REGIONS = 40;

    /** The scales were either chosen or given. */
    public void report(boolean chosen, Monitor monitor) {
        monitor.raise(Finding.note("linearised", Analysis.CAVEAT));
        monitor.raise(outliers());
        monitor.raise(priorConflict());
        if (solved.operator.proxies.estimates().isEmpty()) {
            String why = "The proxies are climate values, whose calibration is not known here.";
            monitor.raise(Check.ANALOGUES.doesNotApply(why));
            monitor.raise(Check.EXTRAPOLATION.doesNotApply(why));
        }
        reportUnfelt(monitor);
        Scales scales = solved.scales();
        double inflation = Math.max(scales.inflation(), scales.precipitationInflation());
        if (chosen && solved.hyperparameters.discrepancy().isEmpty() && inflation > LARGE_INFLATION) {
            monitor.raise(Finding.warning(
                    "large-inflation",
                    "The observations lie up to " + Text.number(Math.sqrt(inflation))
                            + " times as far from the simulations as these lie from each other, and the background's errors are widened to match.",
                    "Turn on the setting 'discrepancy', which does not magnify the ensemble's own pattern of spread."));
        }
        long skewed = Arrays.stream(solved.background.cells)
                .filter(cell -> solved.operator.spread.sd()[cell][0] * Math.sqrt(scales.precipitationInflation()) > 1)
                .count();
        if (skewed > 0) {
            monitor.raise(Finding.warning(
                    "skewed",
                    "In " + skewed + " cells the background leaves precipitation open by more than a factor of e.",
                    "Use the quantiles of its draws there, not their mean."));
        }
    }

    private void reportUnfelt(Monitor monitor) {
        ObservationOperator operator = solved.operator;
        double[] misfits = solved.minimum.point().tangent().misfits();
        List<String> unfelt = IntStream.range(0, operator.size())
                .filter(i -> {
                    double sd = Math.sqrt(
                            operator.errors.variance(i, solved.scales().errorInflation()));
                    return Math.abs(misfits[i]) > LARGE_MISFIT * sd
                            && Arrays.stream(Matrices.row(solved.tangent.slopes(), i))
                                    .allMatch(slope -> Math.abs(slope) < 1e-3 * sd);
                })
                .mapToObj(operator.proxies::name)
                .toList();
        if (!unfelt.isEmpty()) {
            monitor.raise(Finding.warning(
                    "unfelt",
                    "These observations are far from the analysis but have no effect on it, as no nearby climate would change their variable: "
                            + Text.list(unfelt) + ".",
                    "Check them, and that the simulations are of their period."));
        }
    }

    /** Each observation against all the others, in the linearised problem. */
    private Finding outliers() {
        ProxyData proxies = solved.operator.proxies;
        DMatrixRMaj precision = solved.innovations.inverse();
        double[] pull = Matrices.times(precision, solved.tangent.misfits());
        double least = ResidualChecks.limit(pull.length);
        return ResidualChecks.outliers(IntStream.range(0, pull.length)
                .mapToObj(i -> {
                    double error = pull[i] / precision.get(i, i);
                    double sd = 1 / Math.sqrt(precision.get(i, i));
                    // Only a large misfit's influence is looked at, and each costs a product with the precision.
                    double influence = Math.abs(error) > least * sd ? Math.abs(error * gain(i, precision)) : 0;
                    return new ResidualChecks.Residual(
                            new ResidualChecks.Misfit(proxies.name(i), error, sd, proxies.unit(i)), influence);
                })
                .toList());
    }

    /** How far the observation's own variable in its cell moves with it, in that value's posterior standard deviations. */
    private double gain(int i, DMatrixRMaj precision) {
        ObservationOperator operator = solved.operator;
        DMatrixRMaj slopes = solved.tangent.slopes();
        double[] covariances =
                Matrices.times(slopes, Matrices.times(Correlations.state(solved.scales()), Matrices.row(slopes, i)));
        int position = solved.background.position(operator.cells[operator.placeOf[i]]);
        Arrays.setAll(covariances, j -> covariances[j] * solved.correlation.get(position, operator.placeOf[j]));
        double[] gains = Matrices.times(precision, covariances);
        double variance = covariances[i] - Vectors.dot(gains, covariances);
        return variance > 0 ? gains[i] / Math.sqrt(variance) : 0;
    }

    private Finding priorConflict() {
        ObservationOperator operator = solved.operator.with(ALLOWANCE);
        ObservationOperator.Tangent prior = new ObservationOperator.Tangent(
                operator.atBackground(0).misfits(),
                operator.atBackground(ROUNDING).slopes());
        List<Datum> data = operator.proxies.data();
        List<ResidualChecks.Misfit> groups = new ArrayList<>();
        for (Fold kind : Splitter.by(data.size(), i -> List.of(data.get(i).variable(), i < operator.proxies.values()))
                .each()) {
            int[] all = kind.scored();
            String name = "the " + data.get(all[0]).variable()
                    + (all[0] < operator.proxies.values() ? " proxies" : " of the fossil samples");
            groups.add(meanMisfit(name, all, prior));
            if (all.length >= ENOUGH_FOR_REGIONS) {
                for (Fold region : Regions.of(all.length, k -> data.get(all[k]).lat(), k -> data.get(all[k])
                                .lon())
                        .each()) {
                    int[] own = Arrays.stream(region.scored()).map(k -> all[k]).toArray();
                    groups.add(meanMisfit(
                            name + " around " + data.get(own[own.length / 2]).site(), own, prior));
                }
            }
        }
        return ResidualChecks.priorConflict(groups);
    }

    /** The background's errors are taken as one throughout the group. The sites' scatter counts too, in case their stated errors are too small. */
    private ResidualChecks.Misfit meanMisfit(String name, int[] group, ObservationOperator.Tangent prior) {
        double[] misfits = Sorting.gather(prior.misfits(), group);
        double spread = Arrays.stream(group)
                .mapToDouble(i -> Arrays.stream(Matrices.row(prior.slopes(), i))
                        .map(Math::abs)
                        .sum())
                .average()
                .orElseThrow();
        double stated = solved.operator.errors.sum(group, 1) / group.length / group.length;
        double scatter = group.length > 1 ? Moments.variance(misfits) / group.length : 0;
        return new ResidualChecks.Misfit(
                name,
                Moments.mean(misfits),
                Math.sqrt(spread * spread + Math.max(stated, scatter)),
                solved.operator.proxies.unit(group[0]));
    }
}

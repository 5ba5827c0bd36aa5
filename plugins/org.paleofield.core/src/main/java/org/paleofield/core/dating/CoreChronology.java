package org.paleofield.core.dating;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.dating.internal.AccumulationModel;
import org.paleofield.core.dating.internal.DateLikelihood;
import org.paleofield.core.dating.internal.Sections;
import org.paleofield.core.dating.internal.Suggestion;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.mcmc.Sampler;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;

/**
 * The age-depth model of one core, summarised.
 *
 * @param samples at the depths that were asked for, ascending and each once
 * @param ensemble for each of the samples, its age in each of the age models
 * @param outline at the edges of the sections, twice at a hiatus
 * @param dates by depth, with a known top
 * @param accumulation the posterior median of the mean years per cm
 * @param shape that of the gamma distribution's shape
 * @param smallestEss of the ages at the edges, in the bulk or the tails
 */
public record CoreChronology(
        String site,
        List<Age> samples,
        List<double[]> ensemble,
        List<Age> outline,
        List<FittedDate> dates,
        double accumulation,
        double shape,
        Convergence convergence,
        double smallestEss) {

    /** The posterior of the age at a depth, in years BP. */
    public record Age(double depth, double median, double sd, double q025, double q05, double q95, double q975) {
        static Age of(double depth, double[] draws) {
            double[] sorted = Sorting.sorted(draws);
            double[] at = Arrays.stream(new double[] {0.5, 0.025, 0.05, 0.95, 0.975})
                    .map(probability -> Calibration.tenths(Sorting.quantile(sorted, probability)))
                    .toArray();
            return new Age(
                    depth, at[0], Calibration.tenths(Math.sqrt(Moments.variance(draws))), at[1], at[2], at[3], at[4]);
        }
    }

    /** A date beside the model's age for its depth. */
    public record FittedDate(LabDate date, Age modelled, double outlierProbability) {
        public boolean isOutlier() {
            return outlierProbability > 0.5;
        }
    }

    /** Samples the model of one core. Without depths, it gives ages at even steps between the dates. */
    public static CoreChronology fit(
            String site,
            List<LabDate> dates,
            double[] depths,
            double[] hiatuses,
            AgeDepthSettings settings,
            Monitor monitor) {
        AccumulationModel model = Suggestion.model(dates, depths, hiatuses, settings);
        Posterior posterior = Sampler.run(model, settings.sampler(), monitor);
        Draws draws = posterior.draws();
        Sections sections = model.sections();
        double[] edges = sections.edges();
        double[][] ages = new double[draws.count()][];
        Arrays.setAll(ages, draw -> draws.draw(draw, AccumulationModel.AGE));
        double[] asked = depths.length == 0
                ? evenly(edges[0], model.date(model.dateCount() - 1).date().depth())
                : Arrays.stream(depths).sorted().distinct().toArray();
        double[][] members = new double[settings.members()][];
        Arrays.setAll(members, member -> ages[(int) ((long) member * ages.length / members.length)]);
        return new CoreChronology(
                site,
                Arrays.stream(asked)
                        .mapToObj(depth -> Age.of(depth, at(ages, sections.locate(depth))))
                        .toList(),
                Arrays.stream(asked)
                        .mapToObj(depth -> Arrays.stream(at(members, sections.locate(depth)))
                                .map(Calibration::tenths)
                                .toArray())
                        .toList(),
                IntStream.range(0, edges.length)
                        .mapToObj(edge -> Age.of(edges[edge], draws.of(edge)))
                        .toList(),
                IntStream.range(0, model.dateCount())
                        .mapToObj(i -> judge(model.date(i), ages, sections))
                        .toList(),
                Sorting.median(draws.of(AccumulationModel.MEAN, 0)),
                Sorting.median(draws.of(AccumulationModel.SHAPE, 0)),
                posterior.convergence(),
                IntStream.range(0, edges.length)
                        .mapToObj(edge -> posterior.diagnostics().at(edge).orElseThrow())
                        .mapToDouble(edge -> Math.min(edge.essBulk(), edge.essTail()))
                        .min()
                        .orElseThrow());
    }

    private static double[] at(double[][] edgeAges, Sections.Position position) {
        return Arrays.stream(edgeAges).mapToDouble(position::age).toArray();
    }

    private static FittedDate judge(DateLikelihood date, double[][] edgeAges, Sections sections) {
        double[] ages = at(edgeAges, sections.locate(date.date().depth()));
        return new FittedDate(
                date.date(),
                Age.of(date.date().depth(), ages),
                Arrays.stream(ages).map(date::outlierProbability).average().orElseThrow());
    }

    /** At steps of 1, 10, 100 cm and so on. */
    private static double[] evenly(double top, double bottom) {
        double step = Math.pow(10, Math.max(0, Math.ceil(Math.log10((bottom - top) / 500))));
        return IntStream.rangeClosed(0, (int) Math.ceil((bottom - top) / step))
                .mapToDouble(i -> Math.min(bottom, top + i * step))
                .toArray();
    }

    /** Of the thickest section, in cm. */
    public double thickness() {
        return IntStream.range(1, outline.size())
                .mapToDouble(edge ->
                        outline.get(edge).depth() - outline.get(edge - 1).depth())
                .max()
                .orElseThrow();
    }

    public List<FittedDate> outliers() {
        return dates.stream().filter(FittedDate::isOutlier).toList();
    }

    /** Whether a depth lies above or below all the dates that are not outliers. */
    public boolean isExtrapolated(double depth) {
        return dates.stream().noneMatch(date -> !date.isOutlier() && date.date().depth() <= depth)
                || dates.stream()
                        .noneMatch(date -> !date.isOutlier() && date.date().depth() >= depth);
    }

    /** The age at one of the {@link #samples}' depths. */
    public Age at(double depth) {
        return samples.stream().filter(age -> age.depth() == depth).findFirst().orElseThrow();
    }
}

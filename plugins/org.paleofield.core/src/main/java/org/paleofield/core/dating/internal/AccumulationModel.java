package org.paleofield.core.dating.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.Model;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;

/** One core for the sampler. A draw holds the ages of the layers' edges, and then the mean, the shape and the memory. */
public final class AccumulationModel implements Model {
    public static final String AGE = "age";
    public static final String MEAN = "accumulation_mean";
    public static final String SHAPE = "accumulation_shape";
    public static final String MEMORY = "memory";

    private final Sections sections;
    private final AccumulationPrior prior;
    private final DateLikelihood[] dates;
    private final Sections.Position[] positions;
    private final double topGuess;

    /** Chains start near the guess of the top's age. */
    public AccumulationModel(Sections sections, AccumulationPrior prior, List<DateLikelihood> dates, double topGuess) {
        this.sections = sections;
        this.prior = prior;
        this.dates = dates.toArray(DateLikelihood[]::new);
        this.topGuess = topGuess;
        positions =
                dates.stream().map(date -> sections.locate(date.date().depth())).toArray(Sections.Position[]::new);
    }

    @Override
    public String name() {
        return "Age-depth model";
    }

    @Override
    public Layout layout() {
        double[] depths = sections.edges();
        List<String> edges = IntStream.range(0, depths.length)
                .mapToObj(j -> "edge " + (j + 1) + " at " + Math.round(depths[j]) + " cm")
                .toList();
        return Layout.of(List.of(
                Quantity.series(AGE, "years BP", Axis.labelled("edge", edges)),
                Quantity.parameter(MEAN, "years/cm", "Mean accumulation time")
                        .withPointMass(prior.mean().isFixed()),
                Quantity.parameter(SHAPE, "", "Steadiness of the accumulation")
                        .withPointMass(prior.shape().isFixed()),
                Quantity.parameter(MEMORY, "", "Memory of the accumulation")));
    }

    @Override
    public Chain start(int chain, RandomStream random) {
        return new AccumulationChain(this, random);
    }

    public Sections sections() {
        return sections;
    }

    public AccumulationPrior prior() {
        return prior;
    }

    public int dateCount() {
        return dates.length;
    }

    public DateLikelihood date(int index) {
        return dates[index];
    }

    Sections.Position position(int date) {
        return positions[date];
    }

    List<Sections.Position> positions() {
        return List.of(positions);
    }

    double topGuess() {
        return topGuess;
    }

    /** Of the whole core, in cm. */
    double thickness() {
        double[] edges = sections.edges();
        return edges[edges.length - 1] - edges[0];
    }
}

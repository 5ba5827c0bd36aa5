package org.paleofield.core.dating.internal;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.RandomStream;
import org.paleofield.core.dating.internal.Stretch.Block;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.ChainState;

/**
 * Metropolis moves on blocks of layers. Multiplying the gamma rates of a block by f changes their log density, Jacobian
 * included, by (the sum of their shapes) log f - (f - 1) (the sum of rate times value), so a move costs a few
 * logarithms and the dates that it shifts.
 */
final class AccumulationChain implements Chain {
    private static final double ACCEPTANCE = 0.4;

    /** The share of the moves that are as long as the prior allows, to leave a mode of the calibration or an outlier. */
    private static final double LEAPS = 0.25;

    /** The mean and the shape follow the rates closely, so they are drawn this often in a sweep. */
    private static final int HYPER_STEPS = 3;

    private final AccumulationModel model;
    private final Sections sections;
    private final AccumulationPrior prior;
    private final RandomStream random;
    private final List<Stretch> moves;

    /** Dates turn into outliers and back more slowly than anything else changes, so these moves are made most often. */
    private final List<Stretch> dateMoves;

    /** The step of each move, and last that of the shift of the whole core. */
    private final double[] steps;

    /** Each layer's gamma prior. */
    private final double[] shapes;

    private final double[] inverseScales;
    private AgeState state;
    private AgeState spare;
    private double mean;
    private double shape;
    private double memory;
    private double blur;
    private double tuning;

    AccumulationChain(AccumulationModel model, RandomStream random) {
        this.model = model;
        this.random = random;
        sections = model.sections();
        prior = model.prior();
        moves = Stretch.sweep(sections.count(), model.positions());
        dateMoves = Stretch.ofDates(model.positions());
        steps = new double[moves.size() + 1];
        Arrays.fill(steps, 0.5);
        steps[moves.size()] = Math.sqrt(model.date(0).date().variance(model.topGuess()));
        shapes = new double[sections.count()];
        inverseScales = new double[shapes.length];
        state = new AgeState(model);
        spare = new AgeState(model);
        mean = prior.mean().median();
        shape = prior.shape().draw(random);
        memory = prior.drawMemory(random);
        setLayerPriors();
        Arrays.setAll(state.rates, j -> (0.1 + random.gamma(shapes[j])) / inverseScales[j]);
        state.topAge = Math.max(prior.youngestAge(), model.topGuess() + steps[moves.size()] * random.normal());
        state.memory = Math.pow(memory, prior.memoryPower());
        state.refit(0);
    }

    /** The dates come into focus over the first half, so that a chain does not settle on the first few that it meets. */
    @Override
    public void warmUp(int iteration, int iterations) {
        double done = 2.0 * iteration / iterations;
        double span = prior.mean().median() * model.thickness();
        blur = done < 1 ? Math.pow(0.1 * span * Math.pow(0.01, done), 2) : 0;
        state.refit(blur);
        tuning = done < 1.5 ? 0.3 : 0.1;
        step();
        tuning = 0;
    }

    @Override
    public void step() {
        // Two sweeps to a draw halve the cost of the diagnostics, which is otherwise that of the sampling.
        sweep();
        sweep();
    }

    private void sweep() {
        for (int part = 0; part < HYPER_STEPS; part++) {
            for (int m = part; m < moves.size(); m += HYPER_STEPS) {
                Stretch move = moves.get(m);
                if (random.uniform() < LEAPS) {
                    leap(move);
                } else {
                    tune(m, stretch(move, steps[m] * random.normal()));
                }
            }
            dateMoves.forEach(this::leap);
            for (int m = part; m < sections.count(); m += 2 * HYPER_STEPS) {
                leap(Stretch.random(sections.count(), random));
            }
            spare.copy(state);
            spare.topAge += steps[moves.size()] * random.normal() * Math.exp(random.normal());
            tune(moves.size(), decide(0));
            drawMemory();
            drawMeanAndShape();
        }
    }

    private void tune(int move, boolean accepted) {
        if (tuning > 0) {
            steps[move] *= Math.exp(tuning * ((accepted ? 1 : 0) - ACCEPTANCE));
        }
    }

    private void leap(Stretch move) {
        double layers = move.block().to() - move.block().from();
        stretch(move, 2 * random.normal() / Math.sqrt(Math.min(shape, 1.5) * layers));
    }

    /** A random walk in the logarithm of the block's years. The other blocks follow linearly, hence their -log f. */
    private boolean stretch(Stretch move, double logFactor) {
        spare.copy(state);
        double factor = Math.exp(logFactor);
        double added = (factor - 1) * years(move.block());
        if (move.upper().isEnd()) {
            spare.topAge -= move.upperShare() * added;
        }
        return decide(scale(move.block(), factor, logFactor)
                + take(move.upper(), move.upperShare() * added)
                + take(move.lower(), (1 - move.upperShare()) * added));
    }

    private double take(Block block, double years) {
        if (block.isEnd()) {
            return 0;
        }
        double factor = 1 - years / years(block);
        if (!(factor > 0)) {
            return Double.NEGATIVE_INFINITY;
        }
        double logFactor = Math.log(factor);
        return scale(block, factor, logFactor) - logFactor;
    }

    private double years(Block block) {
        double years = 0;
        for (int j = block.from(); j < block.to(); j++) {
            years += sections.width(j) * state.rates[j];
        }
        return years;
    }

    private double scale(Block block, double factor, double logFactor) {
        double change = 0;
        for (int j = block.from(); j < block.to(); j++) {
            change += shapes[j] * logFactor - (factor - 1) * inverseScales[j] * state.rates[j];
            spare.rates[j] *= factor;
        }
        return change;
    }

    private boolean decide(double logPriorRatio) {
        if (!(logPriorRatio > Double.NEGATIVE_INFINITY)
                || spare.topAge < prior.youngestAge()
                || !random.accepts(logPriorRatio + spare.gainOver(state, blur))) {
            return false;
        }
        AgeState former = state;
        state = spare;
        spare = former;
        return true;
    }

    /** A random walk on the logit of R, with steps of many sizes. */
    private void drawMemory() {
        double odds = memory / (1 - memory) * Math.exp(random.normal() * Math.exp(-2 * random.uniform() + 0.7));
        double proposed = odds / (1 + odds);
        spare.copy(state);
        spare.memory = Math.pow(proposed, prior.memoryPower());
        if (decide(prior.memoryA() * Math.log(proposed / memory)
                + prior.memoryB() * Math.log((1 - proposed) / (1 - memory)))) {
            memory = proposed;
        }
    }

    private void drawMeanAndShape() {
        if (prior.mean().isFixed() && prior.shape().isFixed()) {
            return;
        }
        int count = 0;
        double sum = 0;
        double sumOfLogs = 0;
        for (int j = 0; j < shapes.length; j++) {
            if (!sections.isHiatus(j)) {
                count++;
                sum += state.rates[j];
                sumOfLogs += Math.log(state.rates[j]);
            }
        }
        var rates = new AccumulationPrior.Rates(count, sum, sumOfLogs);
        mean = prior.nextMean(mean, shape, rates, random);
        shape = prior.nextShape(shape, mean, rates, random);
        setLayerPriors();
    }

    private void setLayerPriors() {
        for (int j = 0; j < shapes.length; j++) {
            shapes[j] = sections.isHiatus(j) ? 1 : shape;
            inverseScales[j] = sections.isHiatus(j) ? 1 / prior.hiatusYears()[j] : shape / mean;
        }
    }

    @Override
    public double[] state() {
        double[] draw = Arrays.copyOf(state.ages, state.ages.length + 3);
        draw[state.ages.length] = mean;
        draw[state.ages.length + 1] = shape;
        draw[state.ages.length + 2] = memory;
        return draw;
    }

    @Override
    public void checkpoint(ChainState saved) {
        saved.stream(random);
        saved.fill(steps);
        state.checkpoint(saved);
        mean = saved.of(mean);
        shape = saved.of(shape);
        memory = saved.of(memory);
        blur = saved.of(blur);
        setLayerPriors();
    }
}

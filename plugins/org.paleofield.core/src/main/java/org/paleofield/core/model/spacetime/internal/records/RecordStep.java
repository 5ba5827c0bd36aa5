package org.paleofield.core.model.spacetime.internal.records;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.mcmc.Slice;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spacetime.internal.data.ErrorShares;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.Hyperpriors;
import org.paleofield.core.model.spacetime.internal.process.Innovations;
import org.paleofield.core.model.spacetime.internal.process.Slots;
import org.paleofield.core.model.spacetime.internal.process.State;

/**
 * Updates the records' ages and errors and the size of their drift, given the climate and with the drifts integrated out, and then
 * draws the drifts. Otherwise a drift would follow a lone record, and hold its ages where they are.
 */
public final class RecordStep {

    /** For each record of a cell after the first. */
    private static final int JOINT_MOVES = 2;

    /** The sd of a proposed change in the log of a record's noise. */
    private static final double NOISE_STRIDE = 1.3;

    private final Design design;
    private final Monitor monitor;
    private final RecordLikelihood fit;
    private final SweepBudget effort;

    /** By record, for those with uncertain ages. */
    private final Map<Integer, Chronology> chronologies = new TreeMap<>();

    /** Those records, by slot. */
    private final Map<Integer, List<Integer>> neighbours = new TreeMap<>();

    /** Draws the first ages from their prior. */
    public RecordStep(Design design, State state, RandomStream random, Monitor monitor) {
        this.monitor = monitor;
        this.design = design;
        fit = new RecordLikelihood(design, state);
        effort = new SweepBudget(design);
        for (int r = 0; r < design.records.size(); r++) {
            if (design.records.get(r).hasUncertainAges()) {
                Chronology chronology = Chronology.of(design.records.get(r), design, random);
                chronologies.put(r, chronology);
                neighbours
                        .computeIfAbsent(design.records.get(r).slot, slot -> new ArrayList<>())
                        .add(r);
                state.steps[r] = chronology.steps();
            }
        }
    }

    public void checkpoint(ChainState saved) {
        effort.checkpoint(saved);
        chronologies.values().forEach(chronology -> chronology.checkpoint(saved));
    }

    /** By record; 0 if its ages are known. */
    public double[] ageShifts() {
        double[] shifts = new double[design.records.size()];
        chronologies.forEach((r, chronology) -> shifts[r] = chronology.shift());
        return shifts;
    }

    /** For the warm-up, it can also measure the effort that each record needs. */
    public void update(State state, boolean measure, RandomStream random) {
        Slots space = design.space;
        List<Drift> drifts = IntStream.range(Slots.SHIFTS, space.filtered)
                .mapToObj(slot -> new Drift(space, slot, state))
                .toList();
        List<double[]> precisions = IntStream.range(0, design.records.size())
                .mapToObj(r -> design.records.get(r).precisions(state.sharesOf(r)))
                .toList();
        for (int r = 0; r < precisions.size(); r++) {
            ProxyRecord record = design.records.get(r);
            drifts.get(record.slot - Slots.SHIFTS)
                    .add(record, precisions.get(r), state.steps[r], state.recordErrors[r], 1);
        }
        for (int r = 0; r < precisions.size(); r++) {
            update(state, r, drifts.get(design.records.get(r).slot - Slots.SHIFTS), precisions.get(r), measure, random);
        }
        if (measure) {
            effort.allot();
        }
        neighbours.forEach((slot, own) -> {
            for (int move = 0; move < JOINT_MOVES * (own.size() - 1); move++) {
                moveTogether(state, own, drifts.get(slot - Slots.SHIFTS), precisions, random);
            }
        });
        Innovations now = state.walk.innovations();
        if (space.drifts) {
            DoubleUnaryOperator logDensity = log -> Hyperpriors.logDensityOfLogDriftRatio(log)
                    + drifts.stream()
                            .mapToDouble(drift -> drift.logEvidence(Math.exp(log)))
                            .sum();
            double ratio = Math.exp(Slice.next(
                    logDensity,
                    Math.log(now.driftRatio),
                    -Hyperpriors.LOG_DRIFT_LIMIT,
                    Hyperpriors.LOG_DRIFT_LIMIT,
                    random));
            drifts.forEach(drift -> drift.draw(state.field, ratio, random));
            state.walk = state.walk.with(new Innovations(now, ratio));
        }
    }

    /** Records of one cell that have lined up their wiggles can only move as one: this moves two or more of them. */
    private void moveTogether(
            State state, List<Integer> own, Drift drift, List<double[]> precisions, RandomStream random) {
        int[] chosen = Arrays.stream(random.permutation(own.size()))
                .limit(2 + random.index(3))
                .map(own::get)
                .toArray();
        double[] ages = design.records.get(chosen[0]).ages;
        double age = ages[random.index(ages.length)];
        Map<Integer, Chronology.Glide> glides = new TreeMap<>();
        Arrays.stream(chosen).forEach(r -> Objects.requireNonNull(chronologies.get(r))
                .glide(age)
                .ifPresent(glide -> glides.put(r, glide)));
        if (glides.size() < 2) {
            return;
        }
        // Puts the records at the steps that a move gives, in the state and in the drift's evidence.
        DoubleUnaryOperator visit = years -> {
            double logDensity = 0;
            for (var entry : glides.entrySet()) {
                int r = entry.getKey();
                drift.add(design.records.get(r), precisions.get(r), state.steps[r], state.recordErrors[r], -1);
                state.steps[r] = entry.getValue().steps(years);
                logDensity += entry.getValue().logPrior(years)
                        - 0.5
                                * drift.add(
                                        design.records.get(r),
                                        precisions.get(r),
                                        state.steps[r],
                                        state.recordErrors[r],
                                        1);
            }
            return logDensity + drift.logEvidence(state.walk.innovations().driftRatio);
        };
        double width = 5
                * glides.values().stream()
                        .mapToDouble(Chronology.Glide::sd)
                        .min()
                        .orElseThrow();
        double start = -width * random.uniform();
        double years = Slice.next(visit, 0, start, start + width, random);
        var unused = visit.applyAsDouble(years);
        glides.values().forEach(glide -> glide.apply(years));
    }

    /** One record's ages and noise, with its error integrated out as well, and then that error. */
    private void update(State state, int r, Drift drift, double[] precisions, boolean measure, RandomStream random) {
        ProxyRecord record = design.records.get(r);
        monitor.checkCancelled();
        drift.add(record, precisions, state.steps[r], state.recordErrors[r], -1);
        fit.take(record, state.steps[r], state.sharesOf(r), drift, state.walk.innovations().driftRatio);
        Chronology chronology = chronologies.get(r);
        Runnable sweep = () -> {
            if (chronology != null) {
                chronology.sweep(fit, random);
            }
            if (design.stage.sharedErrors()) {
                moveNoise(state, r, random);
            }
        };
        if (measure && chronology != null) {
            effort.measure(r, chronology, sweep, monitor);
        }
        for (int i = 0; i < effort.sweeps(r); i++) {
            sweep.run();
        }
        state.steps[r] = fit.steps();
        state.recordErrors[r] = fit.drawError(random);
        System.arraycopy(record.precisions(state.sharesOf(r)), 0, precisions, 0, record.size);
        drift.add(record, precisions, state.steps[r], state.recordErrors[r], 1);
    }

    private void moveNoise(State state, int r, RandomStream random) {
        double now = Math.log(state.noise[r]);
        double log = now + NOISE_STRIDE * random.normal();
        if (Math.abs(log) <= ErrorShares.LOG_NOISE_LIMIT) {
            double before = fit.logLikelihood();
            double noise = Math.exp(log);
            fit.weigh(state.shares.withNoise(noise));
            if (random.accepts(fit.logLikelihood() - before + (now * now - log * log) / 2)) {
                state.noise[r] = noise;
            } else {
                fit.weigh(state.sharesOf(r));
            }
        }
    }
}

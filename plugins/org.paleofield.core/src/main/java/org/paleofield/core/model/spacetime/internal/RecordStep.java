package org.paleofield.core.model.spacetime.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;

/**
 * Updates the records' ages and errors and the size of their drift, given the climate and with the drifts integrated out, and then
 * draws the drifts. Otherwise a drift would follow a lone record, and hold its ages where they are.
 */
final class RecordStep {

    /** For each record of a cell after the first. */
    private static final int JOINT_MOVES = 2;

    private final Design design;

    /** By record, for those with uncertain ages. */
    private final Map<Integer, Chronology> chronologies = new TreeMap<>();

    /** Those records, by slot. */
    private final Map<Integer, List<Integer>> neighbours = new TreeMap<>();

    /** Draws the first ages from their prior. */
    RecordStep(Design design, State state, RandomStream random) {
        this.design = design;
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

    /** By record; 0 if its ages are known. */
    double[] ageShifts() {
        double[] shifts = new double[design.records.size()];
        chronologies.forEach((r, chronology) -> shifts[r] = chronology.shift());
        return shifts;
    }

    void update(State state, RandomStream random) {
        Space space = design.space;
        List<Drift> drifts = IntStream.range(Space.SHIFTS, space.filtered)
                .mapToObj(slot -> new Drift(space, slot, state))
                .toList();
        List<double[]> precisions = IntStream.range(0, design.records.size())
                .mapToObj(r -> design.records.get(r).precisions(state.sharesOf(r)))
                .toList();
        for (int r = 0; r < precisions.size(); r++) {
            ProxyRecord record = design.records.get(r);
            drifts.get(record.slot - Space.SHIFTS)
                    .add(record, precisions.get(r), state.steps[r], state.recordErrors[r], 1);
        }
        for (int r = 0; r < precisions.size(); r++) {
            update(state, r, drifts.get(design.records.get(r).slot - Space.SHIFTS), precisions.get(r), random);
        }
        neighbours.forEach((slot, own) -> {
            for (int move = 0; move < JOINT_MOVES * (own.size() - 1); move++) {
                moveTogether(state, own, drifts.get(slot - Space.SHIFTS), precisions, random);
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
            state.walk = state.walk.rescaled(new Innovations(space, now.range, now.anisotropy, ratio), 1);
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
    private void update(State state, int r, Drift drift, double[] precisions, RandomStream random) {
        ProxyRecord record = design.records.get(r);
        double ratio = state.walk.innovations().driftRatio;
        double share = state.shares.record();
        drift.add(record, precisions, state.steps[r], state.recordErrors[r], -1);
        Chronology chronology = chronologies.get(r);
        if (chronology != null) {
            chronology.update(
                    steps -> drift.likelihood(record, precisions, steps, ratio).marginal(share), random);
            state.steps[r] = chronology.steps();
        }
        if (design.stage.sharedErrors()) {
            DoubleUnaryOperator logDensity = log -> {
                double[] others = record.precisions(state.shares.withNoise(Math.exp(log)));
                var determinant = new LogProduct();
                Arrays.stream(others).forEach(determinant::times);
                return drift.likelihood(record, others, state.steps[r], ratio).marginal(share)
                        + (determinant.value() - log * log) / 2;
            };
            state.noise[r] = Math.exp(Slice.next(
                    logDensity,
                    Math.log(state.noise[r]),
                    -ErrorShares.LOG_NOISE_LIMIT,
                    ErrorShares.LOG_NOISE_LIMIT,
                    random));
            System.arraycopy(record.precisions(state.sharesOf(r)), 0, precisions, 0, record.size);
        }
        state.recordErrors[r] =
                drift.likelihood(record, precisions, state.steps[r], ratio).drawError(share, random);
        drift.add(record, precisions, state.steps[r], state.recordErrors[r], 1);
    }
}

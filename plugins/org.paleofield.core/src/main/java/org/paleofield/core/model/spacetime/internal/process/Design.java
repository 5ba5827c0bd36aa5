package org.paleofield.core.model.spacetime.internal.process;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.posterior.Datum;

/** Everything about a run that is not inferred: the slots, the steps, the records, the anchors and the priors. */
public final class Design {

    public final Grid grid;
    public final Timeline timeline;
    public final int steps;
    public final Slots space;
    public final List<ProxyRecord> records;
    public final DataStage stage;
    public final Hyperpriors priors;

    /** The anchors as given, oldest first. */
    public final List<EndPrior> anchors;

    /** As the anchors, but the oldest covers every cell, which makes the prior proper. */
    public final List<EndPrior> ends;

    /** The slots of the ends' cells. */
    public final int[][] endSlots;

    public final List<FarEnd> farEnds;

    /**
     * How the samples' errors are modelled.
     *
     * @param ageWander by how many years the error of a record's ages changes over a thousand years of it
     */
    public record DataStage(boolean sharedErrors, boolean drift, double ageWander) {}

    /** The wide prior has one member, and its cells, ascending, are the domain. */
    public Design(
            Grid grid,
            Timeline timeline,
            List<Sample> samples,
            DataStage stage,
            List<EndPrior> anchors,
            EndPrior wide,
            Hyperpriors priors) {
        this.grid = grid;
        this.timeline = timeline;
        this.stage = stage;
        this.priors = priors;
        this.anchors = List.copyOf(anchors);
        steps = timeline.steps();
        space = new Slots(grid, wide.cells, driftShares(samples), stage.drift());
        records = records(samples);
        ends = List.of(anchors.get(0).completedBy(wide), anchors.get(1));
        endSlots = ends.stream().map(end -> space.slots(end.cells)).toArray(int[][]::new);
        farEnds = List.of(new FarEnd(space, ends.get(0), false), new FarEnd(space, ends.get(1), true));
    }

    /** Independent drifts average out: for each cell, one over its number of records, averaged over its steps with data. */
    private Map<Integer, Double> driftShares(List<Sample> samples) {
        Map<Integer, Double> shares = new TreeMap<>();
        samples.stream()
                .map(Sample::datum)
                .collect(Collectors.groupingBy(
                        Datum::cell,
                        Collectors.groupingBy(
                                datum -> timeline.step(datum.age()),
                                Collectors.mapping(Datum::site, Collectors.toSet()))))
                .forEach((cell, sites) -> shares.put(
                        cell,
                        sites.values().stream()
                                .mapToDouble(own -> 1.0 / own.size())
                                .average()
                                .orElseThrow()));
        return shares;
    }

    /** One name in two cells makes two records. */
    private List<ProxyRecord> records(List<Sample> samples) {
        Map<String, Map<Integer, List<Sample>>> sites = samples.stream()
                .collect(Collectors.groupingBy(
                        sample -> sample.datum().site(),
                        TreeMap::new,
                        Collectors.groupingBy(sample -> sample.datum().cell(), TreeMap::new, Collectors.toList())));
        List<ProxyRecord> found = new ArrayList<>();
        sites.forEach((site, cells) -> cells.forEach((cell, own) -> found.add(new ProxyRecord(
                cells.size() > 1 ? site + " at " + grid.describe(cell) : site, space.dataSlot(cell), groups(own)))));
        return List.copyOf(found);
    }

    private Collection<List<Sample>> groups(List<Sample> samples) {
        return stage.sharedErrors()
                ? samples.stream()
                        .collect(Collectors.groupingBy(
                                sample -> timeline.step(sample.datum().age())))
                        .values()
                : samples.stream().map(List::of).toList();
    }

    /** The step of end 0, the oldest, or of end 1. */
    public int stepOf(int end) {
        return end * (steps - 1);
    }
}

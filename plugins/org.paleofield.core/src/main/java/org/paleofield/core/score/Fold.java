package org.paleofield.core.score;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.score.Withholding.Unit;

/**
 * One round of cross-validation.
 *
 * @param name as in "without the site X"
 * @param scored the withheld data whose predictions count
 */
record Fold(String name, BitSet withheld, BitSet scored) {
    static List<Fold> of(List<Datum> data, Withholding withholding, RandomStream random) {
        if (withholding instanceof Withholding.Each each) {
            return units(data, each.unit());
        }
        if (withholding instanceof Withholding.InFolds dealt) {
            List<Fold> units = shuffled(units(data, dealt.unit()), random);
            int count = Math.min(dealt.folds(), units.size());
            return IntStream.range(0, count)
                    .mapToObj(f -> union(
                            "fold " + (f + 1),
                            IntStream.iterate(f, i -> i < units.size(), i -> i + count)
                                    .mapToObj(units::get)
                                    .toList()))
                    .toList();
        }
        if (withholding instanceof Withholding.Once once) {
            List<Fold> units = shuffled(units(data, once.unit()), random);
            int count = (int) Math.max(1, Math.min(units.size() - 1, Math.round(once.share() * units.size())));
            return List.of(union("the withheld share", units.subList(0, count)));
        }
        double radius = ((Withholding.WithinRadius) withholding).kilometres();
        List<Fold> sites = units(data, Unit.SITE);
        return units(data, Unit.CELL).stream()
                .map(cell -> cell.widened(data, sites, radius))
                .toList();
    }

    private Fold widened(List<Datum> data, List<Fold> sites, double radius) {
        List<Datum> inside = sites.stream()
                .filter(site -> site.withheld.intersects(withheld))
                .map(site -> site.first(data))
                .toList();
        BitSet wider = (BitSet) withheld.clone();
        for (Fold site : sites) {
            Datum there = site.first(data);
            if (inside.stream()
                    .anyMatch(here -> Grid.distanceKm(here.lat(), here.lon(), there.lat(), there.lon()) <= radius)) {
                wider.or(site.withheld);
            }
        }
        if (wider.cardinality() == data.size()) {
            throw new InputException(
                    "All proxies lie within " + Text.number(radius) + " km of " + name
                            + ", so none is left to predict it.",
                    "Use a smaller radius.");
        }
        return new Fold(name + " and its surroundings", wider, scored);
    }

    private Datum first(List<Datum> data) {
        return data.get(withheld.nextSetBit(0));
    }

    private static List<Fold> units(List<Datum> data, Unit unit) {
        Map<Object, BitSet> groups = new LinkedHashMap<>();
        for (int i = 0; i < data.size(); i++) {
            Datum datum = data.get(i);
            Object key =
                    switch (unit) {
                        case CELL -> datum.cell();
                        case SITE -> datum.site();
                        case RECORD -> List.of(datum.site(), datum.variable());
                    };
            groups.computeIfAbsent(key, any -> new BitSet()).set(i);
        }
        if (groups.size() < 2) {
            throw new InputException(
                    "The proxies fill fewer than two " + unit.name().toLowerCase(Locale.ROOT)
                            + "s, so none is left to predict a withheld one.",
                    "Leave out smaller groups, or add proxies.");
        }
        List<Fold> folds = new ArrayList<>();
        for (BitSet group : groups.values()) {
            Datum datum = data.get(group.nextSetBit(0));
            String name =
                    switch (unit) {
                        case CELL -> "the cell of " + datum.site();
                        case SITE -> "the site " + datum.site();
                        case RECORD -> "the " + datum.variable() + " of " + datum.site();
                    };
            folds.add(new Fold(name, group, group));
        }
        return folds;
    }

    private static List<Fold> shuffled(List<Fold> units, RandomStream random) {
        return IntStream.of(random.permutation(units.size()))
                .mapToObj(units::get)
                .toList();
    }

    private static Fold union(String name, List<Fold> units) {
        var all = new BitSet();
        units.forEach(unit -> all.or(unit.withheld));
        return new Fold(name, all, all);
    }
}

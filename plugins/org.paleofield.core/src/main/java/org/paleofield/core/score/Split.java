package org.paleofield.core.score;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.score.Withholding.Unit;

/**
 * A fold of a problem's data.
 *
 * @param name as in "without the site X"
 * @param scored the withheld data whose predictions count
 */
record Split(String name, BitSet withheld, int[] scored) {
    static List<Split> of(List<Datum> data, Withholding withholding, RandomStream random) {
        if (withholding instanceof Withholding.Each each) {
            return units(data, each.unit()).each().stream()
                    .map(fold -> of(name(data, fold, each.unit()), fold, data))
                    .toList();
        }
        if (withholding instanceof Withholding.InFolds dealt) {
            List<Fold> folds = units(data, dealt.unit()).shuffled(random).inTurn(dealt.folds());
            return IntStream.range(0, folds.size())
                    .mapToObj(f -> of("fold " + (f + 1), folds.get(f), data))
                    .toList();
        }
        if (withholding instanceof Withholding.Once once) {
            return List.of(of(
                    "the withheld share",
                    units(data, once.unit()).shuffled(random).first(once.share()),
                    data));
        }
        return withinRadius(data, ((Withholding.WithinRadius) withholding).kilometres());
    }

    private static Split of(String name, Fold fold, List<Datum> data) {
        return new Split(name, fold.withheld(data.size()), fold.scored());
    }

    /** A site lies where its first datum does, so that no radius divides it. */
    private static List<Split> withinRadius(List<Datum> data, double radius) {
        Map<String, Datum> firsts = new HashMap<>();
        List<Datum> sites = data.stream()
                .map(datum -> firsts.computeIfAbsent(datum.site(), any -> datum))
                .toList();
        return units(data, Unit.CELL)
                .eachWithin(radius, i -> sites.get(i).lat(), i -> sites.get(i).lon())
                .stream()
                .map(fold -> {
                    String name = name(data, fold, Unit.CELL);
                    Split split = of(name + " and its surroundings", fold, data);
                    if (split.withheld.cardinality() == data.size()) {
                        throw new InputException(
                                "All proxies lie within " + Text.number(radius) + " km of " + name
                                        + ", so none is left to predict it.",
                                "Use a smaller radius.");
                    }
                    return split;
                })
                .toList();
    }

    private static Splitter units(List<Datum> data, Unit unit) {
        Splitter units = Splitter.by(data.size(), i -> switch (unit) {
            case CELL -> data.get(i).cell();
            case SITE -> data.get(i).site();
            case RECORD -> List.of(data.get(i).site(), data.get(i).variable());
        });
        if (units.units() < 2) {
            throw new InputException(
                    "The proxies fill fewer than two " + unit.noun() + "s, so none is left to predict a withheld one.",
                    "Leave out smaller groups, or add proxies.");
        }
        return units;
    }

    private static String name(List<Datum> data, Fold fold, Unit unit) {
        Datum first = data.get(fold.scored()[0]);
        return switch (unit) {
            case CELL -> "the cell of " + first.site();
            case SITE -> "the site " + first.site();
            case RECORD -> "the " + first.variable() + " of " + first.site();
        };
    }
}

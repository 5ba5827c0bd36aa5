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
            return numbered(units(data, dealt.unit()).shuffled(random).inTurn(dealt.folds()), data);
        }
        if (withholding instanceof Withholding.InBlocks dealt) {
            return numbered(blocks(data, dealt.degrees()).dealt(dealt.folds(), random), data);
        }
        if (withholding instanceof Withholding.EachPeriod each) {
            return periods(data, each.years());
        }
        if (withholding instanceof Withholding.Once once) {
            return List.of(of(
                    "the withheld share",
                    units(data, once.unit()).shuffled(random).first(once.share()),
                    data));
        }
        return withinRadius(data, ((Withholding.WithinRadius) withholding).kilometres());
    }

    static Split of(String name, Fold fold, List<Datum> data) {
        return new Split(name, fold.withheld(data.size()), fold.scored());
    }

    private static List<Split> numbered(List<Fold> folds, List<Datum> data) {
        return IntStream.range(0, folds.size())
                .mapToObj(f -> of("fold " + (f + 1), folds.get(f), data))
                .toList();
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

    static Splitter units(List<Datum> data, Unit unit) {
        return several(unit.noun(), Splitter.by(data.size(), i -> switch (unit) {
            case CELL -> data.get(i).cell();
            case SITE -> data.get(i).site();
            case RECORD -> List.of(data.get(i).site(), data.get(i).variable());
        }));
    }

    /** A cell lies in the block of its first datum, so that no block divides it. */
    private static Splitter blocks(List<Datum> data, double degrees) {
        if (data.stream().anyMatch(datum -> Double.isNaN(datum.lat() + datum.lon()))) {
            throw new InputException(
                    "Some proxies have no coordinates, so they lie in no block.", "Leave out sites instead.");
        }
        Map<Integer, Object> blocks = new HashMap<>();
        return several(
                "block",
                Splitter.by(
                        data.size(),
                        i -> blocks.computeIfAbsent(
                                data.get(i).cell(),
                                any -> Splitter.block(
                                        data.get(i).lat(), data.get(i).lon(), degrees, degrees))));
    }

    private static List<Split> periods(List<Datum> data, double years) {
        if (data.stream().anyMatch(datum -> Double.isNaN(datum.age()))) {
            throw new InputException("Some proxies have no age, so they lie in no period.", "Leave out cells instead.");
        }
        return several("period", Splitter.by(data.size(), i -> period(data.get(i), years))).each().stream()
                .map(fold -> of(period(data.get(fold.scored()[0]), years), fold, data))
                .toList();
    }

    /** Such as "6000 to 9000 BP"; empty if the age or the length is NaN. */
    static String period(Datum datum, double years) {
        double from = years * Math.floor(datum.age() / years) + 0.0;
        return Double.isNaN(from) ? "" : Text.fixed(from, 0) + " to " + Text.fixed(from + years, 0) + " BP";
    }

    private static Splitter several(String noun, Splitter units) {
        if (units.units() < 2) {
            throw new InputException(
                    "The proxies fill fewer than two " + noun + "s, so none is left to predict a withheld one.",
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

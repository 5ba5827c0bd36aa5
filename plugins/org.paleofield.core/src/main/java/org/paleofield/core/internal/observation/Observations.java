package org.paleofield.core.internal.observation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;
import org.paleofield.core.proxy.Place;

/**
 * Proxies of any kind on their way into a model. Each step drops those that cannot be used, and {@link #placed} gives
 * the account of them:
 *
 * <pre>{@code
 * List<Placed<Measurement>> values =
 *         Measurements.read(table, variables, monitor).within(timeline).on(grid, hasValues).placed(monitor);
 * }</pre>
 */
public final class Observations<T> {
    /** A time slice such as 6000 +- 500 years spans less; more suggests that whole cores were given. */
    private static final double WIDE_SLICE_YEARS = 5000;

    private final String noun;
    private final int given;
    private final Map<Reason, List<Place>> leftOut = new LinkedHashMap<>();
    private List<Placed<T>> kept;
    private boolean onePeriod;

    private record Reason(String why, String remedy) {}

    private Observations(List<Placed<T>> all, String noun) {
        this.noun = noun;
        kept = all;
        given = all.size();
    }

    /** The noun is a plural, such as "fossil samples". */
    public static <T> Observations<T> of(List<T> proxies, Function<T, Place> place, String noun) {
        return new Observations<>(
                proxies.stream()
                        .map(proxy -> new Placed<>(proxy, place.apply(proxy), -1))
                        .toList(),
                noun);
    }

    /**
     * Leaves out those that fail a test.
     *
     * @param why continues "Left out 3 of 20 samples, ", as in "which have no age"
     */
    public Observations<T> keep(Predicate<Placed<T>> usable, String why, String remedy) {
        List<Placed<T>> passed = new ArrayList<>();
        for (Placed<T> each : kept) {
            if (usable.test(each)) {
                passed.add(each);
            } else {
                leftOut.computeIfAbsent(new Reason(why, remedy), reason -> new ArrayList<>())
                        .add(each.place());
            }
        }
        kept = passed;
        return this;
    }

    /** Leaves out those without an age, and refuses ages that look like thousands of years. */
    public Observations<T> dated() {
        keep(each -> Double.isFinite(each.place().age()), "which have no age", "Fill the column age_bp.");
        AgeScale.requireYears(
                kept.stream().mapToDouble(each -> each.place().age()).toArray(), noun);
        return this;
    }

    /** Keeps the {@link #dated} ones that lie within half a step of the timeline. */
    public Observations<T> within(Timeline timeline) {
        return dated().keep(
                        each -> timeline.covers(each.place().age()),
                        "which lie more than half a step outside the span from " + Text.number(timeline.oldest())
                                + " to " + Text.number(timeline.age(timeline.steps() - 1)) + " years BP",
                        "Check the span, and that the ages are in years BP.");
    }

    /** For a model that ignores ages: warns if they span too long to be of one period. */
    public Observations<T> ofOnePeriod() {
        onePeriod = true;
        return this;
    }

    /** Finds each proxy's cell, and keeps those for which the model has values there. */
    public Observations<T> on(Grid grid, BiPredicate<T, Integer> unmasked) {
        keep(each -> each.place().isLocated(), "which have no coordinates", "Fill the columns lat and lon.");
        kept = kept.stream()
                .map(each -> new Placed<>(
                        each.proxy(),
                        each.place(),
                        grid.locate(each.place().lat(), each.place().lon()).orElse(-1)))
                .toList();
        return keep(
                        each -> each.cell() >= 0,
                        "which lie outside the grid",
                        "Check that latitude and longitude are not swapped, and that the grid (" + grid
                                + ") covers the sites.")
                .keep(
                        each -> unmasked.test(each.proxy(), each.cell()),
                        "which lie in a masked cell",
                        "Check their coordinates, and the mask.");
    }

    /** Those that are left, in their order. It reports all others, and refuses to go on with none. */
    public List<Placed<T>> placed(Monitor monitor) {
        List<Finding> account = new ArrayList<>();
        leftOut.forEach((reason, places) -> account.add(Finding.warning(
                Finding.LEFT_OUT,
                "Left out " + places.size() + " of " + given + " " + noun + ", " + reason.why() + ": "
                        + Text.list(names(places)) + ".",
                reason.remedy())));
        if (kept.isEmpty()) {
            throw new InputException(
                    "None of the " + noun + " can be used." + joined(account, Finding::text),
                    account.isEmpty()
                            ? "Check the table, and any filter before this node."
                            : joined(account, Finding::remedy).strip());
        }
        account.forEach(monitor::raise);
        if (onePeriod) {
            warnOfSeveralPeriods(monitor);
        }
        return List.copyOf(kept);
    }

    /** Those that are left, which may be none, for a trial that has nothing to report. */
    public List<Placed<T>> remaining() {
        return List.copyOf(kept);
    }

    /** A site of which other proxies remain is named with the row. */
    private List<String> names(List<Place> places) {
        var remaining = kept.stream().map(each -> each.place().site()).collect(Collectors.toSet());
        Map<String, String> names = new LinkedHashMap<>();
        places.forEach(place -> names.merge(
                place.site(),
                remaining.contains(place.site()) ? place.name() : place.site(),
                (one, another) -> place.site()));
        return List.copyOf(names.values());
    }

    private static String joined(List<Finding> account, Function<Finding, String> part) {
        return account.stream().map(finding -> " " + part.apply(finding)).reduce("", String::concat);
    }

    private void warnOfSeveralPeriods(Monitor monitor) {
        var ages = kept.stream()
                .mapToDouble(each -> each.place().age())
                .filter(Double::isFinite)
                .summaryStatistics();
        if (ages.getMax() - ages.getMin() > WIDE_SLICE_YEARS) {
            monitor.raise(Finding.warning(
                    "several-periods",
                    "The " + noun + " date from " + Text.number(ages.getMin()) + " to " + Text.number(ages.getMax())
                            + " years BP, but are all taken as one period.",
                    "Keep only the period wanted, or use Run Space-Time BHM."));
        }
    }
}

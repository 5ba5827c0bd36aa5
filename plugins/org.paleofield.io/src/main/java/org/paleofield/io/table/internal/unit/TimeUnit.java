package org.paleofield.io.table.internal.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A unit of age, read word by word. The parts may come in any order.
 *
 * <pre>
 * multiplier = k | kilo | thousand | million | [x] 1000 | 10^3 | ...
 * years      = year | yr | a | ka | Myr | ...
 * kind       = cal | calendar | varve | ... | 14C | uncal | conventional | ...
 * epoch      = BP [YEAR] | ago | b2k | before (present | YEAR) | since YEAR | AD | CE | AD/BC | BC | BCE
 * </pre>
 */
public final class TimeUnit {
    private static final Set<String> YEARS = Set.of("year", "years", "yr", "yrs", "y", "a", "annum");
    private static final Map<String, Double> MULTIPLIERS = Map.of(
            "k",
            1e3,
            "kilo",
            1e3,
            "thousand",
            1e3,
            "thousands",
            1e3,
            "mega",
            1e6,
            "million",
            1e6,
            "millions",
            1e6,
            "mio",
            1e6);
    private static final Map<String, Double> LONG_YEARS =
            Map.of("ka", 1e3, "kya", 1e3, "kiloannum", 1e3, "millennia", 1e3, "ma", 1e6, "mya", 1e6);
    private static final Set<String> CALENDAR =
            Set.of("cal", "calib", "calibrated", "calendar", "calender", "calendric", "varve", "varves", "lamination");
    private static final Set<String> RADIOCARBON =
            Set.of("radiocarbon", "rc", "uncal", "uncalib", "uncalibrated", "conventional", "dated");
    private static final Set<String> JOINS = Set.of("in", "of", "the", "x", "age", "ages", "time", "date", "/");
    private static final Set<String> ERA = Set.of("ad", "ce");
    private static final int PRESENT = 1950;

    /** NaN while no part has stated it. */
    private double multiplier = Double.NaN;

    private boolean years;
    private boolean calendar;
    private boolean radiocarbon;
    private boolean rate;
    private @Nullable Epoch epoch;
    private final List<String> unknown = new ArrayList<>();

    /**
     * Where the count starts, and which way it runs.
     *
     * @param year of the common era, at which the count is zero
     */
    private record Epoch(int year, boolean backwards) {
        static final Epoch BP = new Epoch(PRESENT, true);
        static final Epoch CE = new Epoch(0, false);
        /** There is no year 0 between 1 BCE and 1 CE. */
        static final Epoch BCE = new Epoch(1, true);
    }

    private TimeUnit() {}

    public static TimeUnit of(List<String> words) {
        var unit = new TimeUnit();
        int next = 0;
        while (next < words.size()) {
            int after = unit.epoch(words, next);
            if (after == next) {
                unit.word(words, after++);
            }
            next = after;
        }
        return unit;
    }

    /** The words that are no part of the grammar, or that contradict another. */
    public List<String> unknown() {
        return List.copyOf(unknown);
    }

    public boolean isRate() {
        return rate;
    }

    public boolean isRadiocarbon() {
        return radiocarbon && !calendar;
    }

    public boolean hasEpoch() {
        return epoch != null;
    }

    /** How many years one step is; NaN if no part says so. */
    public double years() {
        return Double.isNaN(multiplier) && years ? 1 : multiplier;
    }

    /** What a column's name and its unit say together. Where both say a thing, they must agree. */
    public TimeUnit and(TimeUnit unit) {
        var both = new TimeUnit();
        // A column that is just called "year" may well count thousands.
        double own = years && epoch == null ? multiplier : years();
        both.multiplier = Double.isNaN(unit.years()) ? years() : unit.years();
        both.years = years || unit.years;
        both.calendar = calendar || unit.calendar;
        both.radiocarbon = radiocarbon || unit.radiocarbon;
        both.rate = rate || unit.rate;
        both.epoch = unit.epoch == null ? epoch : unit.epoch;
        both.unknown.addAll(unknown);
        both.unknown.addAll(unit.unknown);
        if ((own > 0 && own != both.multiplier) || (epoch != null && !epoch.equals(both.epoch))) {
            both.unknown.add("a name that contradicts its unit");
        }
        return both;
    }

    /**
     * To years before 1950; empty unless every word is known and the direction is plain.
     *
     * @param ofAge whether the column is called an age, whose years count backwards unless it says otherwise
     */
    public Optional<Scale> scale(boolean ofAge) {
        Epoch from = epoch == null && (multiplier > 1 || (ofAge && years)) ? Epoch.BP : epoch;
        if (from == null || !unknown.isEmpty() || rate) {
            return Optional.empty();
        }
        double step = Double.isNaN(multiplier) ? 1 : multiplier;
        String label =
                (step == 1 ? "years" : step == 1e3 ? "ka" : step == 1e6 ? "Ma" : "units of " + (long) step + " years")
                        + " "
                        + Map.of(Epoch.BP, "BP", Epoch.CE, "CE", Epoch.BCE, "BCE")
                                .getOrDefault(from, (from.backwards ? "before " : "after ") + from.year);
        return Optional.of(new Scale(label, from.backwards ? step : -step, PRESENT - from.year));
    }

    private void word(List<String> words, int at) {
        String word = words.get(at);
        String before = Words.at(words, at - 1);
        double number = Words.number(word);
        if (YEARS.contains(word) || LONG_YEARS.containsKey(word)) {
            years = true;
            rate |= Words.at(words, at + 1).equals("inverse") || isDivisor(words, at);
        }
        if (MULTIPLIERS.containsKey(word) || LONG_YEARS.containsKey(word)) {
            rate |= isDivisor(words, at);
            multiply(word, Objects.requireNonNull(MULTIPLIERS.getOrDefault(word, LONG_YEARS.get(word))));
        } else if ((number == 100 || number == 1e3 || number == 1e4 || number == 1e6)
                && (!before.equals("/") || (!isDivisor(words, at) && YEARS.contains(Words.at(words, at + 1))))) {
            multiply(word, number);
        } else if (CALENDAR.contains(word)) {
            calendar = true;
        } else if (RADIOCARBON.contains(word)) {
            radiocarbon = true;
        } else if (!YEARS.contains(word) && !JOINS.contains(word)) {
            unknown.add(word);
        }
    }

    /** In "Age / ka" the stroke only introduces the unit. */
    private static boolean isDivisor(List<String> words, int at) {
        return Words.at(words, at - 1).matches("/|per")
                && !Words.at(words, at - 2).matches("ages?|time");
    }

    private void multiply(String word, double by) {
        if (!Double.isNaN(multiplier)) {
            unknown.add(word);
        }
        multiplier = by;
    }

    /** Reads an epoch that starts here, if one does, and gives the position after it. */
    private int epoch(List<String> words, int at) {
        String word = words.get(at);
        String ahead = String.join(" ", words.subList(at, Math.min(words.size(), at + 4))) + " ";
        if (ahead.matches("before (christ|(the )?(common|current) era) .*")) {
            return set(Epoch.BCE, word, at + (ahead.contains("christ") ? 2 : ahead.startsWith("before the") ? 4 : 3));
        }
        if (ahead.matches("((common|current) era|anno domini) .*")) {
            return set(Epoch.CE, word, at + 2);
        }
        boolean present = word.equals("bp") || word.equals("ago") || ahead.matches("before (the )?present .*");
        boolean forwards = word.equals("since") || word.equals("after");
        if (present || forwards || word.equals("before") || word.equals("b")) {
            int end = at + (present && word.equals("before") ? (ahead.startsWith("before the") ? 3 : 2) : 1);
            int number = ERA.contains(Words.at(words, end)) ? end + 1 : end;
            double year = Words.number(Words.at(words, number));
            // After "BP", only a recent year can be the present; 1000 is a multiplier.
            if (year == (int) year && year <= 2100 && year >= (present || word.equals("b") ? 1900 : 1)) {
                int after = number + (ERA.contains(Words.at(words, number + 1)) ? 2 : 1);
                return set(new Epoch((int) year, !forwards), word, after);
            }
            return present ? set(Epoch.BP, word, end) : at;
        }
        if (ERA.contains(word) || word.equals("bc") || word.equals("bce")) {
            Epoch era = ERA.contains(word) ? Epoch.CE : Epoch.BCE;
            // In "AD/BC" the years before the era are negative.
            if (!era.equals(epoch) && (Epoch.CE.equals(epoch) || Epoch.BCE.equals(epoch))) {
                epoch = Epoch.CE;
                return at + 1;
            }
            return set(era, word, at + 1);
        }
        return at;
    }

    private int set(Epoch found, String word, int next) {
        if (epoch != null && !epoch.equals(found)) {
            unknown.add(word);
        }
        epoch = found;
        return next;
    }
}

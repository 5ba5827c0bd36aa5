package org.paleofield.io.internal.netcdf;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Of the texts that a file holds along a dimension, finds those that name its positions. */
final class CfLabels {
    /** What a name for a member is called, the likeliest first. */
    private static final List<Pattern> NAMES = List.of(
            Pattern.compile("(model|source|gcm|esm)s?_?(name|id|label)?s?"),
            Pattern.compile("((ensemble_?)?member|ensemble|simulation|run|case|reali[sz]ation)s?_?(name|id|label)?s?"),
            Pattern.compile("(short_?|long_?)?(name|label|id)s?"),
            Pattern.compile(".*(name|label)s?"));

    /** Texts that tell where data came from, and are no names even if a variable lists them as coordinates. */
    private static final Pattern RECORDS = Pattern.compile(
            ".*(tracking|uuid|url|doi|path|checksum|history|date|year|period|contact|licen[cs]e|reference|comment).*");

    private CfLabels() {}

    /** The best comes first. */
    static List<Variable> candidates(Dataset dataset, Variable user, String dimension) {
        List<String> listed = List.of(user.text("coordinates").split("\\s+", -1));
        return dataset.variables().stream()
                .filter(v -> v.type() == Variable.Type.TEXT
                        && v.dimensions().indexOf(dimension) == 0
                        && v.dimensions().size() <= 2)
                .sorted(Comparator.comparing((Variable v) -> !v.name().equals(dimension))
                        .thenComparing(v -> RECORDS.matcher(key(v)).matches())
                        .thenComparing(v -> !listed.contains(v.name()))
                        .thenComparingInt(CfLabels::rank)
                        .thenComparingInt(v -> listed.indexOf(v.name())))
                .toList();
    }

    private static int rank(Variable variable) {
        return IntStream.range(0, NAMES.size())
                .filter(i -> NAMES.get(i).matcher(key(variable)).matches()
                        || NAMES.get(i).matcher(description(variable)).matches())
                .findFirst()
                .orElse(NAMES.size());
    }

    private static String key(Variable variable) {
        return variable.name().toLowerCase(Locale.ROOT);
    }

    private static String description(Variable variable) {
        return variable.text("long_name").toLowerCase(Locale.ROOT).replace(' ', '_');
    }
}

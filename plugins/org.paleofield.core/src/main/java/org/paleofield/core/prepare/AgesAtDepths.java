package org.paleofield.core.prepare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;

/** An age-depth model at the depths of samples: linear between its own depths, and never beyond them. */
final class AgesAtDepths {
    private final Table model;
    /** For each sample that lies between two rows of the model. */
    private final List<Between> found = new ArrayList<>();

    private record Between(int sample, int above, int below, double share) {}

    /** Each site has its own model if both tables name sites. */
    private AgesAtDepths(Table samples, Column sampled, Table model, Column modelled, boolean bySite) {
        this.model = model;
        Map<String, TreeMap<Double, Integer>> cores = new HashMap<>();
        IntStream.range(0, model.rowCount())
                .filter(row -> !modelled.isMissing(row))
                .forEach(row -> cores.computeIfAbsent(site(model, row, bySite), key -> new TreeMap<>())
                        .put(modelled.number(row), row));
        for (int sample = 0; sample < samples.rowCount(); sample++) {
            TreeMap<Double, Integer> core = cores.getOrDefault(site(samples, sample, bySite), new TreeMap<>());
            double depth = sampled.number(sample);
            Map.Entry<Double, Integer> above = core.lowerEntry(depth);
            Map.Entry<Double, Integer> below = core.higherEntry(depth);
            if (above != null && below != null && !core.containsKey(depth)) {
                found.add(new Between(
                        sample,
                        above.getValue(),
                        below.getValue(),
                        (depth - above.getKey()) / (below.getKey() - above.getKey())));
            }
        }
    }

    /** Empty unless the details are an age-depth model, whose numbers are all about its ages or its site. */
    static Optional<AgesAtDepths> of(Table samples, Column sampled, Table details, Column modelled, boolean bySite) {
        boolean isModel = details.find(Role.AGE.column()).isPresent()
                && samples.find(Role.AGE.column()).isEmpty()
                && details.columns().stream()
                        .filter(column -> column.type().isNumeric())
                        .allMatch(column ->
                                column.name().matches("(?i).*age.*|acc.*|sed.*rate.*|depth(_cm)?|lat|lon|elevation"));
        return isModel ? Optional.of(new AgesAtDepths(samples, sampled, details, modelled, bySite)) : Optional.empty();
    }

    /** The samples that lie between the model's depths, in the order of the rows of {@link #rows}. */
    int[] samples() {
        return found.stream().mapToInt(Between::sample).toArray();
    }

    /** A text is kept where both neighbours have the same. */
    Table rows() {
        return new Table(model.columns().stream()
                .map(column -> (column.type().isNumeric()
                                ? Column.ofNumbers(
                                        column.name(),
                                        found.stream()
                                                .mapToDouble(at -> column.number(at.above)
                                                        + at.share
                                                                * (column.number(at.below) - column.number(at.above)))
                                                .toArray())
                                : Column.ofTexts(
                                        column.name(),
                                        found.stream()
                                                .map(at -> column.text(at.above).equals(column.text(at.below))
                                                        ? column.text(at.above)
                                                        : "")
                                                .toList()))
                        .withUnit(column.unit()))
                .toList());
    }

    private static String site(Table table, int row, boolean bySite) {
        return bySite ? Text.key(table.column(Role.SITE.column()).text(row)) : "";
    }
}

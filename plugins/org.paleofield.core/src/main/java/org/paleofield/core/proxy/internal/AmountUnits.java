package org.paleofield.core.proxy.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.paleofield.core.Text;
import org.paleofield.core.proxy.UnitKind;

/** The taxa of one table share a unit, so a column in another unit is no part of their sum. */
final class AmountUnits {
    private static final String COUNTS = "";
    private static final String SHARES = "%";
    /** A column that is named like a taxon has this many votes, and any other has one. */
    private static final int VOTES = 3;

    private AmountUnits() {}

    /** The columns whose unit is not that of the taxa. Counts win a tie. */
    static List<Candidate> strangers(List<Candidate> columns, int rows) {
        // Percentages are often labelled in some columns only.
        List<Candidate> plain = columns.stream()
                .filter(each -> group(each).equals(SHARES) || (unit(each).isEmpty() && each.isNamed()))
                .toList();
        boolean allShares = Arrays.stream(Candidate.sums(plain, rows)).allMatch(sum -> sum <= 101);
        Map<String, Integer> votes = new LinkedHashMap<>(Map.of(COUNTS, 0));
        for (Candidate each : columns) {
            boolean physical = UnitKind.of(unit(each)) == UnitKind.PHYSICAL;
            votes.merge(group(each), each.isNamed() ? (physical ? 1 : VOTES) : physical ? 0 : 1, Integer::sum);
        }
        String usual = votes.entrySet().stream()
                .reduce((best, next) -> next.getValue() > best.getValue() ? next : best)
                .orElseThrow()
                .getKey();
        boolean mixed = allShares && (usual.equals(COUNTS) || usual.equals(SHARES));
        return columns.stream()
                .filter(each -> !group(each).equals(usual)
                        && !(mixed && each.isNamed() && plain.contains(each) && !each.name.isStomata()))
                .toList();
    }

    static String unit(Candidate each) {
        return each.column.unit().isEmpty() ? each.name.unit() : each.column.unit();
    }

    private static String group(Candidate each) {
        if (each.name.isStomata()) {
            return "stomata";
        }
        return switch (UnitKind.of(unit(each))) {
            case NONE, COUNT -> COUNTS;
            case SHARE -> SHARES;
            default -> unit(each).equals("1") ? COUNTS : Text.key(unit(each));
        };
    }
}

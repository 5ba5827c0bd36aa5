package org.paleofield.core.proxy;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import org.paleofield.core.Text;

/** Suggests what a taxon that matches nothing may have meant. A suggestion is never applied. */
public final class NearMatch {
    private NearMatch() {}

    /** The candidate with the fewest slips of the pen, if they are few; or else the shortest of the same genus. */
    public static Optional<String> of(String taxon, Collection<String> candidates) {
        String key = Assemblages.key(taxon);
        int allowed = key.length() < 8 ? 1 : 2;
        return candidates.stream()
                .filter(name ->
                        Math.abs(name.length() - key.length()) <= allowed && edits(key, Text.key(name)) <= allowed)
                .min(Comparator.comparingInt(name -> edits(key, Text.key(name))))
                .or(() -> candidates.stream()
                        .filter(name -> genus(name).equals(genus(key)))
                        .min(Comparator.comparingInt(String::length)));
    }

    private static String genus(String name) {
        return Text.key(name).replaceFirst("^cf\\.? ", "").replaceFirst("(?<=\\p{L})\\P{L}.*", "");
    }

    /** Insertions, deletions, changes and swaps of neighbours. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                cost[i][j] = Math.min(
                        1 + Math.min(cost[i - 1][j], cost[i][j - 1]),
                        cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}

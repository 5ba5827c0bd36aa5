package org.paleofield.core.internal.assemblage;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.NearMatch;

/** Tells which fossil taxa a calibration cannot use. */
public final class TaxonMatch {

    static final String CODE = "unmatched-taxa";

    /** Every real core has a few grains that the training set lacks; up to these shares, they are only noted. */
    private static final double ROUTINE = 0.02;

    private static final double ROUTINE_IN_A_SAMPLE = 0.2;

    private TaxonMatch() {}

    /** Reports the fossil taxa with grains that are not among the known ones, with their shares and near matches. */
    public static void report(Assemblages fossil, List<String> known, Monitor monitor) {
        Set<String> keys = known.stream().map(Text::key).collect(Collectors.toSet());
        double[] shares = new double[fossil.taxa().size()];
        IntStream.range(0, fossil.size())
                .forEach(s -> Vectors.addScaled(shares, 1.0 / fossil.size(), fossil.proportions(s)));
        List<Integer> unmatched = IntStream.range(0, shares.length)
                .filter(t ->
                        shares[t] > 0 && !keys.contains(Text.key(fossil.taxa().get(t))))
                .boxed()
                .sorted(Comparator.comparingDouble(t -> -shares[t]))
                .toList();
        if (unmatched.isEmpty()) {
            return;
        }
        List<String> items = unmatched.stream()
                .map(t -> {
                    String taxon = fossil.taxa().get(t);
                    return taxon + " (" + Text.percent(shares[t])
                            + NearMatch.of(taxon, known)
                                    .map(other -> "; is it " + other + "?")
                                    .orElse("")
                            + ")";
                })
                .toList();
        double lost = unmatched.stream().mapToDouble(t -> shares[t]).sum();
        String text = "Not used, as they are missing or too rare in the calibration: "
                + Text.count(items.size(), "fossil taxon", "fossil taxa") + " with " + Text.percent(lost)
                + " of the grains: "
                + Text.list(items) + ".";
        monitor.raise(
                lost > ROUTINE
                                || IntStream.range(0, fossil.size())
                                        .anyMatch(s -> unmatched.stream()
                                                        .mapToDouble(t -> fossil.amount(s, t))
                                                        .sum()
                                                > ROUTINE_IN_A_SAMPLE * fossil.sum(s))
                        ? Finding.warning(
                                CODE,
                                text,
                                "If the tables name them differently, bring them together with Harmonize Taxa.")
                        : Finding.note(CODE, text));
    }
}

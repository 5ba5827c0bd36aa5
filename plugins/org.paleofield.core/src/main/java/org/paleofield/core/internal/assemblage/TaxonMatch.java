package org.paleofield.core.internal.assemblage;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.NearMatch;

/** Tells which fossil taxa a calibration cannot use. */
public final class TaxonMatch {

    private TaxonMatch() {}

    /** Warns of the fossil taxa with grains that are not among the known ones, with their shares and near matches. */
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
        monitor.warn("Not used, as they are missing or too rare in the calibration: "
                + Text.count(items.size(), "fossil taxon", "fossil taxa") + " with "
                + Text.percent(unmatched.stream().mapToDouble(t -> shares[t]).sum()) + " of the grains: "
                + Text.list(items) + ".");
    }
}

package org.paleofield.core.transfer;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * How response functions are fitted and applied.
 *
 * @param variables one to three columns of the modern table; empty for those with a climate variable's name
 * @param threshold the share of the sum above which a taxon is present
 * @param taxonThresholds other shares for some taxa
 * @param minPresences taxa with fewer modern presences are left out
 * @param absences whether a fossil sample's absences count too, which suits a calibration on pollen
 * @param preselection a present taxon is passed over if its niche is within this Mahalanobis distance of a narrower
 *     present one's; 0 keeps all
 * @param power the exponent on the fossil likelihood, which makes up for taxa not being independent; empty to choose it
 *     so that held-out 90 % intervals cover 90 %
 * @param blockDegrees the size of the blocks of modern samples that are held out together
 * @param margin how far local reconstructions may go beyond each end of the calibration, as a share of its range
 */
public record ResponseSettings(
        List<String> variables,
        double threshold,
        Map<String, Double> taxonThresholds,
        int minPresences,
        boolean absences,
        double preselection,
        OptionalDouble power,
        double blockDegrees,
        int folds,
        double margin,
        long seed)
        implements Storable {

    public static final ResponseSettings DEFAULT =
            new ResponseSettings(List.of(), 0.005, Map.of(), 50, false, 0, OptionalDouble.empty(), 2, 10, 0.1, 1);

    public ResponseSettings {
        variables = List.copyOf(variables);
        taxonThresholds = Collections.unmodifiableMap(new TreeMap<>(taxonThresholds));
        if (!Stream.concat(Stream.of(threshold), taxonThresholds.values().stream())
                .allMatch(share -> share >= 0 && share < 1)) {
            throw new InputException(
                    "A presence threshold is negative, or the whole sum or more.", "Use a small share, such as 0.5 %.");
        }
        if (!(power.orElse(1) > 0 && preselection >= 0 && blockDegrees > 0 && folds >= 2 && margin >= 0)) {
            throw new InputException(
                    "A setting of the response functions is out of range.",
                    "Use a positive power and block size, at least two folds, and no negative distance or margin.");
        }
    }

    public ResponseSettings withVariables(List<String> names) {
        return new ResponseSettings(
                names,
                threshold,
                taxonThresholds,
                minPresences,
                absences,
                preselection,
                power,
                blockDegrees,
                folds,
                margin,
                seed);
    }

    public ResponseSettings withMinPresences(int count) {
        return new ResponseSettings(
                variables,
                threshold,
                taxonThresholds,
                count,
                absences,
                preselection,
                power,
                blockDegrees,
                folds,
                margin,
                seed);
    }

    /** Another fossil likelihood. The published one has no absences, a preselection, and the power 1. */
    public ResponseSettings withLikelihood(boolean useAbsences, double distance, OptionalDouble exponent) {
        return new ResponseSettings(
                variables,
                threshold,
                taxonThresholds,
                minPresences,
                useAbsences,
                distance,
                exponent,
                blockDegrees,
                folds,
                margin,
                seed);
    }

    /** The threshold of a taxon, whatever its case and spacing. */
    public double thresholdOf(String taxon) {
        return taxonThresholds.entrySet().stream()
                .filter(entry -> Text.key(entry.getKey()).equals(Text.key(taxon)))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(threshold);
    }

    @Override
    public Parts toParts() {
        return Parts.of("response-settings", 1)
                .withTexts("variables", variables)
                .with("threshold", threshold)
                .withTexts("threshold_taxa", List.copyOf(taxonThresholds.keySet()))
                .with(
                        "thresholds",
                        taxonThresholds.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray())
                .with("min_presences", minPresences)
                .with("absences", absences)
                .with("preselection", preselection)
                .with("power", power.stream().toArray())
                .with("block_degrees", blockDegrees)
                .with("folds", folds)
                .with("margin", margin)
                .with("seed", seed);
    }

    public static ResponseSettings fromParts(Parts parts) {
        List<String> taxa = parts.expect("response-settings", 1).texts("threshold_taxa");
        Map<String, Double> thresholds = new TreeMap<>();
        IntStream.range(0, taxa.size()).forEach(t -> thresholds.put(taxa.get(t), parts.numbers("thresholds")[t]));
        return new ResponseSettings(
                parts.texts("variables"),
                parts.number("threshold"),
                thresholds,
                parts.integer("min_presences"),
                parts.flag("absences"),
                parts.number("preselection"),
                Arrays.stream(parts.numbers("power")).findFirst(),
                parts.number("block_degrees"),
                parts.integer("folds"),
                parts.number("margin"),
                parts.longInteger("seed"));
    }
}

package org.paleofield.core.marine;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.paleofield.core.InputException;

/** The planktic foraminifera that have calibrations. */
public enum Species {
    RUBER("ruber"),
    BULLOIDES("bulloides"),
    SACCULIFER("sacculifer|trilobus"),
    PACHYDERMA("pachy"),
    INCOMPTA("incompta"),
    /** Any planktic species, or a mixture. */
    POOLED("^(pooled|mixed|all)?$");

    private final String pattern;

    Species(String pattern) {
        this.pattern = pattern;
    }

    /** From a name such as "G. ruber (white)". An empty one is pooled, and right-coiling N. pachyderma is N. incompta. */
    public static Species named(String name) {
        String words = name.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip();
        List<Species> found = Arrays.stream(values())
                .filter(species -> words.matches(".*(" + species.pattern + ").*"))
                .toList();
        if (found.size() != 1) {
            throw new InputException(
                    "There is no calibration for the species '" + name + "'.",
                    "Write ruber, sacculifer, bulloides, incompta or pachyderma, or 'pooled' for another planktic species"
                            + " or a mixture. Remove benthic species, which do not record the surface.");
        }
        return found.get(0) == PACHYDERMA && words.matches(".* (d|r|dex\\w*|right)( .*)?") ? INCOMPTA : found.get(0);
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}

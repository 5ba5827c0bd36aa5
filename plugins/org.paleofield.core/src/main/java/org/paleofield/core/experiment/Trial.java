package org.paleofield.core.experiment;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.paleofield.core.Finding;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.score.Tally;

/**
 * One reconstruction of one truth by one model.
 *
 * @param share of the network's sites
 * @param repeat from 0
 * @param tallies by variable
 * @param findings its own answers on coverage and skill
 */
record Trial(
        String model,
        String truth,
        double share,
        int repeat,
        int sites,
        boolean converged,
        Map<String, Tally> tallies,
        List<Finding> findings)
        implements Storable {
    @Override
    public Parts toParts() {
        return Parts.of("trial", 2)
                .with("model", model)
                .with("truth", truth)
                .with("share", share)
                .with("repeat", repeat)
                .with("sites", sites)
                .with("converged", converged)
                .withTexts("variables", List.copyOf(tallies.keySet()))
                .withAll("tallies", List.copyOf(tallies.values()))
                .withAll("findings", findings);
    }

    static Trial fromParts(Parts parts) {
        Iterator<Tally> stored =
                parts.expect("trial", 2).all("tallies", Tally::fromParts).iterator();
        Map<String, Tally> tallies = new LinkedHashMap<>();
        parts.texts("variables").forEach(variable -> tallies.put(variable, stored.next()));
        return new Trial(
                parts.text("model"),
                parts.text("truth"),
                parts.number("share"),
                parts.integer("repeat"),
                parts.integer("sites"),
                parts.flag("converged"),
                tallies,
                parts.version() == 1 ? List.of() : parts.all("findings", Finding::fromParts));
    }
}

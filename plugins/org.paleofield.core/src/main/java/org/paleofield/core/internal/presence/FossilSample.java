package org.paleofield.core.internal.presence;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.TaxonMatch;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.ResponseSettings;

/** A fossil sample as the calibration's taxa that are present in it. */
public record FossilSample(Place place, BitSet present) {
    /** Reads a fossil table, and reports the taxa and the samples that cannot be used. */
    public static List<FossilSample> read(
            Table fossil, Presences calibration, ResponseSettings settings, Monitor monitor) {
        Assemblages samples = Assemblages.read(fossil, calibration.variables(), monitor);
        TaxonMatch.report(samples, calibration.taxa(), monitor);
        List<BitSet> present = Presences.detect(samples, calibration.taxa(), settings);
        List<FossilSample> all = IntStream.range(0, samples.size())
                .mapToObj(s -> new FossilSample(samples.places().get(s), present.get(s)))
                .toList();
        if (settings.absences() && all.stream().anyMatch(sample -> !sample.present.isEmpty())) {
            List<String> missing = calibration.taxa().stream()
                    .filter(taxon -> samples.indexOf(taxon) < 0)
                    .toList();
            if (!missing.isEmpty()) {
                monitor.raise(Finding.warning(
                        "unmatched-taxa",
                        "The fossil table has no column for " + Text.list(missing)
                                + "; they count as absent from every sample.",
                        "If the tables name them differently, bring them together with Harmonize Taxa."));
            }
            return all;
        }
        List<String> mute = all.stream()
                .filter(sample -> sample.present.isEmpty())
                .map(sample -> sample.place.sample())
                .toList();
        if (mute.size() == all.size()) {
            throw new InputException(
                    "No fossil sample has any taxon with a response function.",
                    "Give both tables the same taxon names, with Harmonize Taxa.");
        }
        if (!mute.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + mute.size() + " of " + all.size()
                            + " fossil samples, which have no taxon with a response function: " + Text.list(mute) + ".",
                    "Check the names of their taxa."));
        }
        return all.stream().filter(sample -> !sample.present.isEmpty()).toList();
    }
}

package org.paleofield.core.transfer.internal.forward;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.FossilSamples;
import org.paleofield.core.internal.assemblage.Shares;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.proxy.Assemblages;

/** Reads fossil samples, and refuses those to which a training set cannot speak. */
final class FossilMatch {
    private static final int FEWEST_TAXA = 5;
    private static final double MOST_UNMATCHED = 0.5;

    private FossilMatch() {}

    static FossilSamples read(Table fossil, JointTraining joint, Monitor monitor) {
        TrainingSet training = joint.samples();
        Assemblages assemblages = Assemblages.read(FossilSamples.named(fossil), joint.variables(), monitor);
        FossilSamples samples = FossilSamples.match(assemblages, training, monitor);
        List<String> shared = training.taxa().stream()
                .filter(taxon -> assemblages.indexOf(taxon) >= 0)
                .toList();
        double unmatched =
                1 - Arrays.stream(samples.unmatched()).map(share -> 1 - share).sum() / assemblages.size();
        if (shared.size() < Math.min(FEWEST_TAXA, (training.taxa().size() + 1) / 2) || unmatched > MOST_UNMATCHED) {
            throw new InputException(
                    "The fossil samples share too few taxa with the training set: " + shared.size() + " of its "
                            + training.taxa().size() + " (" + Text.list(shared) + "), which hold "
                            + Text.percent(1 - unmatched) + " of the fossil grains.",
                    "Give whole assemblages, bring both tables to the same names with Harmonize Taxa, or use a training set from the fossils' region.");
        }
        boolean presences = Shares.arePresences(samples.shares());
        if (presences != Shares.arePresences(training.shares()) && (presences || samples.size() > 1)) {
            throw new InputException(
                    "The " + (presences ? "fossil" : "modern") + " samples say only which taxa are present, and the "
                            + (presences ? "modern" : "fossil") + " ones give their amounts.",
                    "Use Fit Response Functions with the likelihood of presences.");
        }
        return samples;
    }
}

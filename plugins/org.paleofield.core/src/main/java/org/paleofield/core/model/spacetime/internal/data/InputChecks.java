package org.paleofield.core.model.spacetime.internal.data;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.core.internal.check.MemberChecks;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;

/** The findings that the inputs bring with them, and the checks that need no fit. */
final class InputChecks {

    private InputChecks() {}

    static void raise(SpaceTimeInputs inputs, Study study, Monitor monitor) {
        Stream.concat(study.anchors().stream(), study.transientRun().stream())
                .map(Anchor::caveat)
                .filter(caveat -> !caveat.isEmpty())
                .forEach(caveat -> monitor.raise(Finding.caveat("anchor-caveat", "Of an anchor: " + caveat, "")));
        inputs.assemblages()
                .map(samples -> samples.estimates().findings())
                .orElseGet(() -> Stream.of(Check.ANALOGUES, Check.EXTRAPOLATION)
                        .map(check -> check.doesNotApply("The proxies are values that were calibrated elsewhere."))
                        .toList())
                .forEach(monitor::raise);
        monitor.raise(duplicates(inputs, study));
        if (study.settings().path().isPresent()
                && study.oldest().isPresent()
                && study.youngest().isEmpty()
                && study.transientRun().isEmpty()
                && study.reference().isEmpty()
                && !study.field().anomaly()) {
            monitor.raise(Finding.warning(
                    "no-young-end",
                    "Nothing but the proxies tells the youngest map. Where they are few, it is very uncertain, and resembles the oldest anchor.",
                    "Connect today's climate as the reference, or a youngest anchor."));
        }
    }

    /** One answer for all ensembles: the first that fails, or else one that had members to compare. */
    private static Finding duplicates(SpaceTimeInputs inputs, Study study) {
        List<Fields> ensembles = Stream.concat(
                        study.anchors().stream().map(anchor -> Fields.of(anchor.grid(), anchor.members())),
                        inputs.transientRun().stream())
                .filter(maps -> maps.axis(Axis.MEMBER)
                        .filter(members -> members.size() > 1)
                        .isPresent())
                .toList();
        return ensembles.stream()
                .map(MemberChecks::duplicates)
                .max(Comparator.comparing(Finding::severity))
                .orElseGet(() ->
                        Check.DUPLICATE_MEMBERS.doesNotApply("There are no simulations to compare with each other."));
    }
}

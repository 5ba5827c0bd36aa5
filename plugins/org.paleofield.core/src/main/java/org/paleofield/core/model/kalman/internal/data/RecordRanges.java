package org.paleofield.core.model.kalman.internal.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.regression.AnnualRecord;

/**
 * Answers {@link Check#EXTRAPOLATION} for annual records. A few values beyond those of the calibration are what a longer record
 * must have. A record that lies there most of the time has a trend or a break that its regression never saw.
 */
final class RecordRanges {
    private static final double MOSTLY = 0.5;

    /** The share of such records at which the result is in doubt. */
    private static final double MANY = 0.1;

    private RecordRanges() {}

    static Finding check(List<AnnualRecord> records, List<AnnualRecord> calibrated) {
        Map<String, DoubleSummaryStatistics> ranges = calibrated.stream()
                .collect(Collectors.toMap(AnnualRecord::name, record -> Arrays.stream(record.values())
                        .summaryStatistics()));
        List<String> beyond = records.stream()
                .filter(record -> {
                    DoubleSummaryStatistics range = ranges.get(record.name());
                    return range != null
                            && Arrays.stream(record.values())
                                            .filter(value -> value < range.getMin() || value > range.getMax())
                                            .count()
                                    > MOSTLY * record.size();
                })
                .map(AnnualRecord::name)
                .toList();
        String text = "Of " + Text.count(records.size(), "record", "records") + ", " + beyond.size()
                + " lie mostly outside the range of their calibration years"
                + (beyond.isEmpty() ? "." : ": " + Text.list(beyond) + ".");
        return beyond.size() > MANY * records.size()
                ? Check.EXTRAPOLATION.failed(text, "Look in those records for a trend or a break that is not climate.")
                : Check.EXTRAPOLATION.passed(text);
    }
}

package org.paleofield.core.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.regression.Screening.Outcome;
import org.paleofield.core.regression.Screening.Status;

/** Says which records were kept, and why the others were not. */
final class RecordAccount {
    private static final RecordModel.Term NO_TERM = new RecordModel.Term("", Season.ANNUAL, Double.NaN, Double.NaN);

    private RecordAccount() {}

    /** Screening is the method at work, so it makes a note. A record that could not be tried makes a warning. */
    static void report(List<Outcome> outcomes, ProxyModelSettings settings, Monitor monitor) {
        String years = settings.firstYear() + " to " + settings.lastYear();
        int tried = Observations.of(outcomes, outcome -> outcome.record().place(), "records")
                .keep(
                        each -> each.proxy().status() != Status.NO_PLACE,
                        "which have no coordinates",
                        "Fill the columns lat and lon.")
                .keep(
                        each -> each.proxy().status() != Status.SHORT,
                        "which share fewer than " + settings.leastOverlap() + " values with the instrumental years "
                                + years,
                        "Calibrate on more years, or lower the least overlap.")
                .keep(
                        each -> each.proxy().status() != Status.CONSTANT,
                        "which are constant from " + years,
                        "Check their values.")
                .keep(
                        each -> each.proxy().status() != Status.NO_CELL,
                        "which lie over " + Text.number(settings.reachKm())
                                + " km from the nearest cell with instrumental values",
                        "Check their coordinates, or raise the reach.")
                .placed(monitor)
                .size();
        int kept = (int) outcomes.stream()
                .filter(outcome -> outcome.status() == Status.KEPT)
                .count();
        if (kept == 0) {
            throw new InputException(
                    "None of the " + Text.count(tried, "record", "records") + " follows the instrumental climate of "
                            + years + " better than chance.",
                    "Check the years and the coordinates, or raise the level of the screening.");
        }
        if (settings.level() < 1) {
            double byChance = settings.level() * tried;
            String text = "Of " + Text.count(tried, "record", "records") + ", " + kept
                    + " follow the instrumental climate of " + years + " at the level " + Text.number(settings.level())
                    + ". Chance alone would pass about " + Text.fixed(byChance, 0) + ".";
            monitor.raise(
                    kept > byChance + 2 * Math.sqrt(byChance * (1 - settings.level()))
                            ? Finding.note("screened", text)
                            : Finding.caveat(
                                    "chance-records",
                                    text + " So those that were kept may hold no climate at all.",
                                    "Check the records' years and coordinates, and the choice of variable and season."));
        }
    }

    static Table table(List<Outcome> outcomes, Grid grid) {
        Table.Builder table = Table.builder(ProxyModels.COLUMNS);
        for (Outcome outcome : outcomes) {
            Place place = outcome.record().place();
            Optional<RecordFit> fit = outcome.fit();
            Optional<RecordModel> model = fit.map(RecordFit::model);
            List<Object> row = new ArrayList<>(
                    List.of(place.site(), place.lat(), place.lon(), outcome.status().label, outcome.overlap()));
            for (int k = 0; k < 2; k++) {
                List<RecordModel.Term> terms = model.map(RecordModel::terms).orElse(List.of());
                RecordModel.Term term = k < terms.size() ? terms.get(k) : NO_TERM;
                row.addAll(List.of(
                        term.variable(), k < terms.size() ? term.season().label() : "", term.slope()));
            }
            Stream.of(
                            model.map(RecordModel::intercept),
                            model.map(RecordModel::errorVariance),
                            model.filter(any -> outcome.status() == Status.KEPT).map(RecordModel::invertedSd),
                            fit.map(each -> Math.copySign(
                                    Math.sqrt(each.explained()),
                                    each.model().strongest().slope())),
                            fit.map(RecordFit::independent),
                            fit.map(RecordFit::chance),
                            model.map(each -> grid.lat(each.cell())),
                            model.map(each -> grid.lon(each.cell())))
                    .forEach(number -> row.add(number.orElse(Double.NaN)));
            table.add(row.toArray());
        }
        return table.build();
    }
}

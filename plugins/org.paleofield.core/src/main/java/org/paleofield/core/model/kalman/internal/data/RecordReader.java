package org.paleofield.core.model.kalman.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.paleofield.core.Check;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.regression.AnnualRecord;
import org.paleofield.core.regression.ProxyModels;
import org.paleofield.core.regression.RecordModel;
import org.paleofield.core.regression.Season;

/** Puts annual records on the climate's scale, by their regressions: (y - a) / b estimates the strongest variable. */
public record RecordReader(Simulations simulations, Fields instrumental) {
    /** Records that the screening dropped have been accounted for already, and are passed over. */
    public Proxies read(List<AnnualRecord> records, ProxyModels fitted, Monitor monitor) {
        fitted.findings().forEach(monitor::raise);
        Map<String, RecordModel> models = fitted.byName();
        Set<String> tried = fitted.records().stream().map(AnnualRecord::name).collect(Collectors.toSet());
        fitted.models().forEach(this::requireVariables);
        List<AnnualRecord> known = Observations.of(
                        records.stream()
                                .filter(record -> models.containsKey(record.name()) || !tried.contains(record.name()))
                                .toList(),
                        AnnualRecord::place,
                        "records")
                .keep(
                        each -> models.containsKey(each.proxy().name()),
                        "which have no proxy model",
                        "Give Fit Proxy Models the same table.")
                .placed(monitor)
                .stream()
                .map(Placed::proxy)
                .toList();
        Proxies proxies = proxies(located(known, models).placed(monitor), models);
        monitor.raise(
                Check.ANALOGUES.doesNotApply("Annual records are regressed on the climate, and need no analogues."));
        monitor.raise(RecordRanges.check(known, fitted.records()));
        return proxies;
    }

    /** The records that have one of these models and can be used, if there are any. Nothing is reported. */
    public Optional<Proxies> placeAny(List<AnnualRecord> records, Map<String, RecordModel> models) {
        return Optional.of(located(records, models).remaining())
                .filter(placed -> !placed.isEmpty())
                .map(placed -> proxies(placed, models));
    }

    /** A record's estimate is read in the cell of its calibration. */
    private Observations<AnnualRecord> located(List<AnnualRecord> records, Map<String, RecordModel> models) {
        Grid calibrated = instrumental.grid();
        Function<AnnualRecord, RecordModel> modelOf = record -> Objects.requireNonNull(models.get(record.name()));
        Function<AnnualRecord, Place> cellOf = record -> {
            int cell = modelOf.apply(record).cell();
            return new Place(
                    record.place().row(), record.name(), "", calibrated.lat(cell), calibrated.lon(cell), Double.NaN);
        };
        return Observations.of(
                        records.stream()
                                .filter(record -> models.containsKey(record.name()))
                                .toList(),
                        cellOf,
                        "records")
                .on(simulations.fields().grid(), (record, cell) -> modelOf.apply(record).terms().stream()
                        .allMatch(term -> simulations.indexOf(term.variable()) >= 0
                                && simulations.position(simulations.indexOf(term.variable()), cell) >= 0));
    }

    private Proxies proxies(List<Placed<AnnualRecord>> records, Map<String, RecordModel> models) {
        var proxies = new Proxies.Builder();
        for (Placed<AnnualRecord> placed : records) {
            AnnualRecord record = placed.proxy();
            RecordModel model = Objects.requireNonNull(models.get(record.name()));
            int source = proxies.add(source(record.place(), placed.cell(), model));
            for (int i = 0; i < record.size(); i++) {
                proxies.add(source, record.years()[i], record.spans()[i], model.invert(record.values()[i]));
            }
        }
        return proxies.build(Optional.empty());
    }

    private Source source(Place site, int cell, RecordModel model) {
        double slope = model.strongest().slope();
        List<Probe.Term> terms = model.terms().stream()
                .map(term -> new Probe.Term(simulations.indexOf(term.variable()), term.season(), term.slope() / slope))
                .toList();
        double offset = -model.terms().stream()
                .skip(1)
                .mapToDouble(term -> term.slope() / slope * term.mean())
                .sum();
        return new Source(
                site.site(),
                new Probe(site.lat(), site.lon(), cell, terms, offset, VariableScale.LINEAR, 1),
                model.invertedSd(),
                Arrays.stream(model.residuals())
                        .map(residual -> residual * Math.signum(slope))
                        .toArray(),
                -1,
                0);
    }

    private void requireVariables(RecordModel model) {
        for (RecordModel.Term term : model.terms()) {
            int variable = simulations.indexOf(term.variable());
            if (variable < 0) {
                throw new InputException(
                        "The record " + model.name() + " is regressed on " + term.variable()
                                + ", but the ensemble has only "
                                + Text.list(simulations.fields().names()) + ".",
                        "Give the ensemble that variable under that name, or regress on another in Fit Proxy Models.");
            }
            if (term.season() != Season.ANNUAL && !simulations.isMonthly(variable)) {
                throw new InputException(
                        "The record " + model.name() + " is regressed on "
                                + term.season().label() + ", but the ensemble has no months.",
                        "Load monthly simulations, or turn off the choice of season in Fit Proxy Models.");
            }
            Baselines.requireUnit(
                    simulations.fields().variables().get(variable),
                    instrumental.get(term.variable()).unit(),
                    "instrumental");
        }
    }
}

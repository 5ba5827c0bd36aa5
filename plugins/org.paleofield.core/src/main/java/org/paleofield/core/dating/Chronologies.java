package org.paleofield.core.dating;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.dating.internal.Suggestion;

/**
 * The age-depth models of any number of cores. Each is fitted by itself, and its result does not depend on the others.
 *
 * @param refused why a core has no model, by its site
 * @param samples the samples, each with its site; empty if none were given
 */
public record Chronologies(List<CoreChronology> cores, Map<String, String> refused, Optional<Table> samples) {
    private static final String NO_SITE = "Some rows name no site. Fill it in on every row.";

    private record Core(String site, List<LabDate> dates, List<Double> depths, List<Double> hiatuses) {
        Core(String site) {
            this(site, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }
    }

    private record Given(List<Core> cores, Optional<Table> samples) {
        static Given of(Dates dates, Optional<Table> samples, AgeDepthSettings settings) {
            if (!dates.hasDepths()) {
                throw new InputException("The dates have no depths.", "Give them in a column depth_cm.");
            }
            Map<String, Core> bySite = new LinkedHashMap<>();
            for (Dates.Row row : dates.rows()) {
                Core core = bySite.computeIfAbsent(Text.key(row.site()), key -> new Core(row.site()));
                row.date().filter(date -> Double.isFinite(date.depth())).ifPresent(core.dates()::add);
            }
            Optional<Table> placed = samples.map(table -> withSites(table, bySite));
            placed.ifPresent(table -> addSamples(table, bySite));
            settings.stratigraphy().hiatuses().forEach(hiatus -> addHiatus(hiatus, bySite));
            return new Given(List.copyOf(bySite.values()), placed);
        }
    }

    private record Outcome(Optional<CoreChronology> chronology, String fault) {}

    /** A core that cannot be dated is named, and stops the work only if no other can. */
    public static Chronologies fit(Dates dates, Optional<Table> samples, AgeDepthSettings settings, Monitor monitor) {
        var given = Given.of(dates, samples, settings);
        List<Core> cores = given.cores();
        List<Outcome> outcomes = Parallel.map(
                cores.size(),
                monitor,
                "Dating the cores",
                c -> fit(cores.get(c), settings, monitor.quiet("core " + c)));
        Map<String, String> refused =
                refused(cores, outcomes.stream().map(Outcome::fault).toList());
        var fitted = new Chronologies(
                outcomes.stream()
                        .flatMap(outcome -> outcome.chronology().stream())
                        .toList(),
                refused,
                given.samples());
        ChronologyChecks.findings(fitted, dates).forEach(monitor::raise);
        return fitted;
    }

    /** Says what {@link #fit} would leave out, without sampling, and returns the number of cores that it would date. */
    public static int preview(Dates dates, Optional<Table> samples, AgeDepthSettings settings, Monitor monitor) {
        var given = Given.of(dates, samples, settings);
        Map<String, String> refused = refused(
                given.cores(),
                given.cores().stream().map(core -> fault(core, settings)).toList());
        ChronologyChecks.leftOut(refused, given.samples(), dates).forEach(monitor::raise);
        return given.cores().size() - refused.size();
    }

    /** From each core's fault, which is empty if it has none. */
    private static Map<String, String> refused(List<Core> cores, List<String> faults) {
        Map<String, String> refused = new LinkedHashMap<>();
        IntStream.range(0, cores.size())
                .filter(c -> !faults.get(c).isEmpty())
                .forEach(c -> refused.put(cores.get(c).site(), faults.get(c)));
        if (refused.size() == cores.size()) {
            throw new InputException(
                    (cores.size() == 1 ? "" : "No core can be dated. ") + "The site '"
                            + cores.get(0).site() + "' has no age model.",
                    faults.get(0));
        }
        return refused;
    }

    private static String fault(Core core, AgeDepthSettings settings) {
        if (core.site().isEmpty()) {
            return NO_SITE;
        }
        try {
            Suggestion.model(core.dates(), array(core.depths()), array(core.hiatuses()), settings);
            return "";
        } catch (InputException fault) {
            return fault.getMessage();
        }
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The failure of {@link org.paleofield.core.Check#CONVERGENCE}, if any core has not converged. */
    public Optional<Finding> unconverged() {
        return Optional.of(ChronologyChecks.convergence(this))
                .filter(finding -> finding.severity() == Finding.Severity.CAVEAT);
    }

    /** Where either table names no site, there can be only one, which takes the other's name for it. */
    private static Table withSites(Table samples, Map<String, Core> bySite) {
        Optional<Column> sites = Role.SITE.find(samples);
        List<String> named =
                sites.map(Column::texts).orElse(List.of()).stream().distinct().toList();
        Core first = bySite.values().iterator().next();
        if (sites.isPresent()) {
            if (named.size() == 1 && bySite.size() == 1 && first.site().equals(DateColumns.ONLY_SITE)) {
                bySite.clear();
                bySite.put(
                        Text.key(named.get(0)),
                        new Core(named.get(0), first.dates(), first.depths(), first.hiatuses()));
            }
            return samples;
        }
        if (bySite.size() > 1) {
            throw new InputException(
                    "The dates are of " + bySite.size() + " sites, and the samples name none.",
                    "Give the samples a column site.");
        }
        List<Column> columns = new ArrayList<>(samples.columns());
        columns.add(0, Column.ofTexts("site", Collections.nCopies(samples.rowCount(), first.site())));
        return new Table(columns);
    }

    private static void addSamples(Table samples, Map<String, Core> bySite) {
        Column sites = Role.SITE.require(samples);
        double[] depths = Role.DEPTH.require(samples).numbers();
        if (sites.texts().stream().map(Text::key).noneMatch(bySite::containsKey)) {
            throw new InputException(
                    "No sample belongs to a site that has dates; those are " + Text.list(bySite.keySet()) + ".",
                    "Give the sites the same names in both tables.");
        }
        for (int row = 0; row < depths.length; row++) {
            String site = sites.text(row);
            Core core = bySite.computeIfAbsent(Text.key(site), key -> new Core(site));
            if (Double.isFinite(depths[row])) {
                core.depths().add(depths[row]);
            }
        }
    }

    private static void addHiatus(AgeDepthSettings.Hiatus hiatus, Map<String, Core> bySite) {
        Core core = hiatus.site().isEmpty() && bySite.size() == 1
                ? bySite.values().iterator().next()
                : bySite.get(Text.key(hiatus.site()));
        if (core == null) {
            throw new InputException(
                    "The hiatus at " + Text.number(hiatus.depth()) + " cm names none of the sites "
                            + Text.list(bySite.values().stream().map(Core::site).toList()) + ".",
                    "Write it as site=depth.");
        }
        core.hiatuses().add(hiatus.depth());
    }

    private static Outcome fit(Core core, AgeDepthSettings settings, Monitor monitor) {
        if (core.site().isEmpty()) {
            return new Outcome(Optional.empty(), NO_SITE);
        }
        long seed = RandomStream.of(settings.sampler().seed())
                .child(Text.key(core.site()))
                .nextSeed();
        try {
            return new Outcome(
                    Optional.of(CoreChronology.fit(
                            core.site(),
                            core.dates(),
                            array(core.depths()),
                            array(core.hiatuses()),
                            settings.with(settings.sampler().withSeed(seed)),
                            monitor)),
                    "");
        } catch (InputException fault) {
            return new Outcome(Optional.empty(), fault.getMessage());
        }
    }
}

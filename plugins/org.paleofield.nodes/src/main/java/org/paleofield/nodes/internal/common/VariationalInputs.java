package org.paleofield.nodes.internal.common;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.model.variational.Analysis;
import org.paleofield.core.model.variational.Orbit;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.VariationalProblem;
import org.paleofield.core.model.variational.VariationalSettings;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** The ports and settings that both nodes of 3D-Var have. */
public final class VariationalInputs {

    public static final Port<Fields> ENSEMBLE = Port.of(
            PortType.FIELDS,
            "Ensemble",
            "Simulations of the period: tas by member and month, pr by member, and optionally the cloud cover clt by month.");
    public static final Port<Table> PROXIES = Port.optional(
            PortType.TABLE,
            "Proxy values",
            "site, lat, lon, variable, value or anomaly, and sd. A site may have any of mat, mtco, mtwa, map, gdd5, alpha and mi. They must not come from the fossil samples, which would then count twice.");
    public static final Port<Fields> REFERENCE = Port.optional(
            PortType.FIELDS,
            "Reference",
            "Today's climate on the same grid, to which anomalies are added: tas and clt by month, pr, and optionally elevation.");

    public static final Port<TransferModel> MODEL = Port.optional(
            PortType.TRANSFER_MODEL,
            "Transfer model",
            "From Fit Assemblage Likelihood, to go with the fossil samples.");
    public static final Port<Table> FOSSIL = Port.optional(
            PortType.TABLE,
            "Fossil samples",
            "Of one period: one row for each sample, with site, lat, lon and a column for each taxon.");

    /** A node shows it where the scales are chosen. */
    public static final Parameter<Boolean> DISCREPANCY = Parameter.flag(
                    "discrepancy", "Allow for errors that the simulations share", true)
            .whenAbsent(false)
            .help(
                    "Adds a variance to the ensemble's in every cell, and adapts the sum to each region. Off: the ensemble's own spread is"
                            + " inflated instead, which predicts real proxies less well.");

    private static final Parameter<Optional<Orbit>> ORBIT = Parameter.choice(
                    "orbit",
                    "Orbit of the period",
                    List.of(
                            new Option<>("today", "Today", Optional.of(Orbit.TODAY)),
                                    new Option<>("6ka", "Mid-Holocene, 6 ka", Optional.of(Orbit.MID_HOLOCENE)),
                            new Option<>(
                                            "21ka",
                                            "Last glacial maximum, 21 ka",
                                            Optional.of(Orbit.LAST_GLACIAL_MAXIMUM)),
                                    new Option<>(
                                            "given", "As given in the advanced settings", Optional.<Orbit>empty())))
            .help("Sets the sunlight, on which alpha and the moisture index depend.");
    private static final Parameter<Double> ECCENTRICITY = Parameter.real(
                    "eccentricity", "Eccentricity", Orbit.TODAY.eccentricity(), 0, 0.2)
            .help("Of a given orbit.")
            .advanced()
            .onlyWhen(ORBIT, Optional.empty());
    private static final Parameter<Double> OBLIQUITY = Parameter.real(
                    "obliquity", "Obliquity", Orbit.TODAY.obliquity(), 0, 45)
            .unit("degrees")
            .help("Of a given orbit.")
            .advanced()
            .onlyWhen(ORBIT, Optional.empty());
    private static final Parameter<Double> PERIHELION = Parameter.real(
                    "perihelion", "Longitude of perihelion", Orbit.TODAY.perihelion(), 0, 360)
            .unit("degrees")
            .help(
                    "Of a given orbit: the Sun's longitude from the March equinox, which is 283 today. Add 180 to the angle that PMIP lists.")
            .advanced()
            .onlyWhen(ORBIT, Optional.empty());
    private static final ColumnChoices COLUMNS = new ColumnChoices(
            PROXIES, "", Role.SITE, Role.LAT, Role.LON, Role.VARIABLE, Role.VALUE, Role.ANOMALY, Role.SD);

    public static final List<Parameter<?>> SUNLIGHT = List.of(ORBIT, ECCENTRICITY, OBLIQUITY, PERIHELION);
    public static final List<Parameter<String>> COLUMN_CHOICES = COLUMNS.all();

    private VariationalInputs() {}

    public static void check(Configuration configuration) {
        if (configuration.get(ORBIT).isPresent()
                && Stream.of(ECCENTRICITY, OBLIQUITY, PERIHELION)
                        .anyMatch(element -> !configuration.get(element).equals(element.defaultValue()))) {
            throw new InputException(
                    "An orbital element is given, but a preset orbit is chosen.",
                    "Set 'orbit' to 'given', or restore the element's default.");
        }
        if (configuration.isConnected(MODEL) != configuration.isConnected(FOSSIL)
                || !(configuration.isConnected(PROXIES) || configuration.isConnected(MODEL))) {
            throw new InputException(
                    "The proxies are not all connected.",
                    "Connect 'Proxy values', or both 'Transfer model' and 'Fossil samples', or all three.");
        }
        COLUMNS.spec(configuration).ifPresent(Measurement::requireColumns);
        configuration
                .outline(ENSEMBLE)
                .variables()
                .filter(names -> names.stream().map(Text::key).noneMatch("tas"::equals))
                .ifPresent(names -> {
                    throw new InputException(
                            "The ensemble has no 'tas'; it has " + Text.list(names) + ".",
                            "3D-Var needs monthly temperature as tas and annual precipitation as pr.");
                });
    }

    public static Orbit orbit(Execution execution) {
        return execution
                .get(ORBIT)
                .orElseGet(() ->
                        new Orbit(execution.get(ECCENTRICITY), execution.get(OBLIQUITY), execution.get(PERIHELION)));
    }

    public static VariationalProblem problem(Execution execution, VariationalSettings settings) {
        Optional<SiteEstimates> estimates = execution.optional(MODEL).map(model -> {
            if (!(model instanceof AssemblageLikelihood likelihood)) {
                throw new InputException(
                        "The transfer model is " + model.method() + ", which 3D-Var cannot take.",
                        "Use Fit Assemblage Likelihood, or apply this model with Reconstruct Locally and connect that table as the proxy values.");
            }
            return likelihood.estimate(execution.input(FOSSIL), execution.monitor());
        });
        return VariationalProblem.of(
                execution.input(ENSEMBLE),
                execution.optional(REFERENCE),
                COLUMNS.optional(execution),
                estimates,
                settings,
                execution.monitor());
    }

    public static String describe(Analysis analysis) {
        Scales scales = analysis.scales();
        return "length scales of " + Text.number(scales.spatialKm()) + " km and " + Text.number(scales.months())
                + " months, with the background's variances multiplied by " + Text.number(scales.inflation())
                + " (temperature) and " + Text.number(scales.precipitationInflation())
                + " (precipitation), and the observations' by " + Text.number(scales.errorInflation())
                + (scales.siteVariance() > 0
                        ? "; sites varied about their cells with " + Text.number(scales.siteVariance())
                                + " times the background's variance"
                        : "")
                + analysis.discrepancy()
                        .map(shared -> "; the simulations shared errors of " + Text.number(shared.temperatureSd())
                                + " K and " + Text.percent(shared.precipitationSd()) + " of the precipitation")
                        .orElse("");
    }
}

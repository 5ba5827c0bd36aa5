package org.paleofield.core.compare;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.experiment.Noise;

/** The errors that simulations and proxies are allowed when they are compared. Immutable. */
public final class AgreementSettings {
    public static final AgreementSettings DEFAULT = new AgreementSettings(
            Noise.WHITE.withRegional(0.4, 300).withCommon(0.08).withRecord(0.2), Map.of(), 1000, 0.05);

    private final Noise shared;
    private final Map<String, Double> simulationSds;
    private final double rangeKm;
    private final double level;

    private AgreementSettings(Noise shared, Map<String, Double> simulationSds, double rangeKm, double level) {
        if (!(rangeKm > 0 && level > 0 && level < 0.5)
                || simulationSds.values().stream().anyMatch(sd -> !(sd >= 0))) {
            throw new InputException(
                    "The simulations' errors, or the level of the test, are impossible.",
                    "Use errors of zero or more, a positive range, and a level between 0 and 0.5.");
        }
        this.shared = shared;
        this.simulationSds = simulationSds;
        this.rangeKm = rangeKm;
        this.level = level;
    }

    /** Only its record, regional and common shares and its range count; they divide each proxy's stated variance. */
    public AgreementSettings withSharedErrors(Noise value) {
        return new AgreementSettings(value, simulationSds, rangeKm, level);
    }

    /**
     * A simulation's own error, such as its internal variability.
     *
     * @param sds by variable, in its unit; one that is not named gets half the spread of the simulations
     * @param kilometres the range of that error's correlation, and of a misfit's
     */
    public AgreementSettings withSimulationErrors(Map<String, Double> sds, double kilometres) {
        Map<String, Double> keyed = new LinkedHashMap<>();
        sds.forEach((variable, sd) -> keyed.put(Text.key(variable), sd));
        return new AgreementSettings(shared, Collections.unmodifiableMap(keyed), kilometres, level);
    }

    /** How often a simulation that is right, up to its own error, may be said to disagree. */
    public AgreementSettings withLevel(double value) {
        return new AgreementSettings(shared, simulationSds, rangeKm, value);
    }

    public Noise sharedErrors() {
        return shared;
    }

    public Map<String, Double> simulationSds() {
        return simulationSds;
    }

    public double rangeKm() {
        return rangeKm;
    }

    public double level() {
        return level;
    }
}

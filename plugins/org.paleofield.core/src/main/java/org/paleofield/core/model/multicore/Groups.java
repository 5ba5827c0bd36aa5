package org.paleofield.core.model.multicore;

import java.util.List;
import java.util.Optional;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.model.multicore.MultiCoreSettings.Mode;
import org.paleofield.core.model.multicore.MultiCoreSettings.Priors;
import org.paleofield.core.model.multicore.MultiCoreSettings.Steps;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.process.CalibratedRange;
import org.paleofield.core.model.multicore.internal.process.CoreCovariance;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.Roughness;
import org.paleofield.core.model.multicore.internal.process.SpatialCovariance;
import org.paleofield.core.model.multicore.internal.process.SpatialPriors;
import org.paleofield.core.model.multicore.internal.process.TrainingSites;
import org.paleofield.core.proxy.Place;

/** Turns the settings into priors, and the cores into the groups that share responses. */
record Groups(TrainingSet training, MultiCoreSettings settings, Optional<Table> smoothing, Monitor monitor) {
    /** Without a spatial model the published C_S is 1 K^2, for training values with an sd near 2.5 K. */
    private static final double ANCHOR_SD_PER_TRAINING_SD = 0.4;

    List<Group> of(List<Core> cores) {
        if (published()) {
            checkPublishedScale();
        }
        if (settings.mode() == Mode.INDEPENDENT) {
            return cores.stream().map(core -> group(List.of(core), core.name())).toList();
        }
        return List.of(group(cores, ""));
    }

    static ResponsePrior responsePrior(TrainingSet training, MultiCoreSettings settings) {
        return settings.priors() == Priors.PUBLISHED
                ? ResponsePrior.published(training)
                : ResponsePrior.derived(training);
    }

    private Group group(List<Core> cores, String site) {
        double[] chronology = Core.union(cores);
        double variance = published() ? 1 : Math.pow(ANCHOR_SD_PER_TRAINING_SD * training.sd(), 2);
        CoreCovariance covariance = new CoreCovariance.Unrelated(cores.size(), variance);
        if (settings.mode() == Mode.SPATIO_TEMPORAL) {
            requireLocations(cores);
            TrainingSites sites = TrainingSites.of(training, monitor);
            variance = sites.residualVariance();
            covariance = new SpatialCovariance(
                    cores, sites, published() ? SpatialPriors.PUBLISHED : SpatialPriors.derived(sites));
        }
        double[] kappa = kappaPrior(site, chronology, variance);
        var range = new CalibratedRange(
                training.min(),
                training.max(),
                training.sd() * settings.extrapolation().orElse(Double.POSITIVE_INFINITY));
        return Group.of(
                training,
                responsePrior(training, settings),
                cores,
                new Group.HistoryPrior(covariance, range, settings.steps().variancePower(), kappa[0], kappa[1]));
    }

    /** The shape and the scale, given a point estimate of the diagonal of C_S. */
    private double[] kappaPrior(String site, double[] chronology, double variance) {
        if (smoothing.isPresent()) {
            double[] elicited = SmoothingPrior.find(
                    smoothing.get(), site, settings.steps(), chronology.length, training.unit(), monitor);
            return new double[] {elicited[0], variance * elicited[1]};
        }
        if (published() && settings.steps() == Steps.LINEAR && settings.mode() != Mode.INDEPENDENT) {
            // Table 1. Its other rows belong to the paper's own cores.
            return settings.mode() == Mode.SHARED ? new double[] {4, 240} : new double[] {1.1, 274};
        }
        double kappa = chronology.length == 1
                ? 1
                : Roughness.kappaForSpread(chronology, settings.steps().variancePower(), training.sd());
        return new double[] {SmoothingPrior.DEFAULT_SHAPE, variance * kappa / SmoothingPrior.DEFAULT_SHAPE};
    }

    private boolean published() {
        return settings.priors() == Priors.PUBLISHED;
    }

    private void checkPublishedScale() {
        double meanLat =
                training.places().stream().mapToDouble(Place::lat).average().orElse(Double.NaN);
        if (training.sd() < 1 || training.sd() > 6 || Math.abs(training.mean() - 3) > 7 || meanLat < 50) {
            monitor.raise(Finding.warning(
                    "published-priors",
                    "The published priors are for annual temperature in northern Europe, in degrees Celsius, and this training set has a mean of "
                            + Text.number(training.mean()) + " and an sd of " + Text.number(training.sd()) + ".",
                    "Take the priors from the training set."));
        }
    }

    private static void requireLocations(List<Core> cores) {
        List<String> lost = cores.stream()
                .filter(core -> Double.isNaN(core.lat() + core.lon()))
                .map(Core::name)
                .toList();
        if (!lost.isEmpty()) {
            throw new InputException(
                    "The spatio-temporal mode needs the coordinates of the cores " + Text.list(lost) + ".",
                    "Fill the columns lat and lon, or choose another mode.");
        }
    }
}

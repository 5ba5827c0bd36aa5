package org.paleofield.core.model.kalman;

import java.util.Optional;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.transfer.TransferModel;

/**
 * What the filter reads.
 *
 * @param ensemble simulated maps by member, by time or age, or by both. Every variable is reconstructed
 * @param proxies what the model takes: annual records, marine measurements or fossil samples. Without a model, climate values
 *     with site, lat, lon, variable, value or anomaly, and sd. Dates are in year_ce or age_bp, and span_years says how many
 *     years a value averages
 * @param model {@link ProxyModels}, a {@link MarineCalibration} or an {@link AssemblageLikelihood}
 * @param reference today's climate, which brings absolute proxies to an ensemble of anomalies, and the reverse
 * @param covariance the one to blend with, in place of a shrinkage covariance fitted to the ensemble
 */
public record KalmanInputs(
        Fields ensemble,
        Table proxies,
        Optional<TransferModel> model,
        Optional<Fields> reference,
        Optional<SpatialPrior> covariance) {
    public static KalmanInputs of(Fields ensemble, Table proxies) {
        return new KalmanInputs(ensemble, proxies, Optional.empty(), Optional.empty(), Optional.empty());
    }

    public KalmanInputs withModel(TransferModel value) {
        return new KalmanInputs(ensemble, proxies, Optional.of(value), reference, covariance);
    }

    public KalmanInputs withReference(Fields value) {
        return new KalmanInputs(ensemble, proxies, model, Optional.of(value), covariance);
    }

    public KalmanInputs withCovariance(SpatialPrior value) {
        return new KalmanInputs(ensemble, proxies, model, reference, Optional.of(value));
    }
}

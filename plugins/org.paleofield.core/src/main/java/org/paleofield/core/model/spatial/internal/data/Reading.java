package org.paleofield.core.model.spatial.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.likelihood.SiteLikelihood;

/**
 * What one proxy by itself says of one variable in its cell, on the variable's scale. It sizes priors and shared errors and is
 * compared with the simulations; it is not the likelihood.
 *
 * @param position on the support
 * @param sd of the errors that no other site shares, as stated
 * @param source for a Gaussian proxy
 */
public record Reading(int position, String site, double value, double sd, Optional<ProxyValue> source) {
    /** A likelihood of its own may put a site this many of the ensemble's standard deviations away. */
    private static final double VAGUE = 10;

    static List<Reading> of(Group group, Proxies proxies, Support support) {
        List<Reading> readings = new ArrayList<>();
        proxies.values()
                .forEach(value -> readings.add(new Reading(
                        support.position(value),
                        value.datum().site(),
                        value.scaled().value(),
                        value.scaled().sd(),
                        Optional.of(value))));
        group.responses().ifPresent(responses -> {
            List<Units.Conversion> conversions = TaxonData.conversions(group.ensemble(), responses);
            for (Proxies.Sample sample : proxies.samples()) {
                LocalEstimate local = LocalEstimate.of(responses, sample.present(), conversions);
                for (int v = 0; v < conversions.size(); v++) {
                    int position = support.position(
                            ProxyKind.PRESENCES,
                            responses.variables().get(v),
                            sample.datum().cell());
                    readings.add(new Reading(
                            position,
                            sample.datum().site(),
                            local.mean()[v] - group.bias()[support.values[position]],
                            local.sd()[v],
                            Optional.empty()));
                }
            }
        });
        double[] vague = Arrays.stream(Sorting.gather(group.ensemble().sd(), support.values))
                .map(sd -> VAGUE * sd)
                .toArray();
        for (Placed<SiteLikelihood> site : proxies.sites()) {
            SiteData data = SiteData.of(site, support);
            LocalEstimate local = LocalEstimate.of(site.proxy(), data.mean(), Sorting.gather(vague, data.positions()));
            for (int v = 0; v < data.positions().length; v++) {
                readings.add(new Reading(
                        data.positions()[v], site.place().site(), local.mean()[v], local.sd()[v], Optional.empty()));
            }
        }
        return readings;
    }

    /** The median of the stated errors, which a few huge ones do not move. */
    public static double typicalSd(List<Reading> readings) {
        return Sorting.median(readings.stream().mapToDouble(Reading::sd).toArray());
    }
}

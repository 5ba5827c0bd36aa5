package org.paleofield.core.model.spatial.internal.data;

import java.util.List;
import org.paleofield.core.model.spatial.SpatialSettings;

/** The data stages of one group of variables. */
public final class GroupData {
    public final Group group;
    public final SpatialSettings settings;
    public final Proxies proxies;
    public final Support support;
    public final List<Reading> readings;

    /** Of each Gaussian datum on the support. */
    public final List<Integer> valuePositions;

    public final ValueData values;
    public final ErrorModel errors;
    public final SharedErrors shared;

    /** It takes those proxies that bear on the group. */
    public GroupData(Group group, Proxies all, SpatialSettings settings) {
        this.group = group;
        this.settings = settings;
        proxies = group.own(all);
        support = new Support(group, proxies, settings);
        readings = Reading.of(group, proxies, support);
        valuePositions = proxies.values().stream().map(support::position).toList();
        values = new ValueData(support, proxies, settings);
        errors = new ErrorModel(group, proxies.values(), settings);
        shared = new SharedErrors(group, proxies, support, readings, settings.errors());
    }

    /** Of the variable at this position in the ensemble. */
    public List<Reading> readingsOf(int variable) {
        return readings.stream()
                .filter(reading -> support.variableAt(reading.position()) == variable)
                .toList();
    }
}

package org.paleofield.nodes.api;

import java.util.List;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.transfer.TransferModel;

/** What a connection carries. There are few types, so that everything connects. */
public final class PortType<T extends Storable> {
    public static final PortType<Table> TABLE = new PortType<>("Table", Table.class);
    public static final PortType<Fields> FIELDS = new PortType<>("Fields", Fields.class);
    public static final PortType<TransferModel> TRANSFER_MODEL = new PortType<>("Transfer Model", TransferModel.class);
    public static final PortType<SpatialPrior> SPATIAL_PRIOR = new PortType<>("Spatial Prior", SpatialPrior.class);
    public static final PortType<Posterior> POSTERIOR = new PortType<>("Posterior", Posterior.class);
    public static final PortType<Image> IMAGE = new PortType<>("Image", Image.class);

    private final String label;
    private final Class<T> valueClass;

    private PortType(String label, Class<T> valueClass) {
        this.label = label;
        this.valueClass = valueClass;
    }

    public static List<PortType<?>> all() {
        return List.of(TABLE, FIELDS, TRANSFER_MODEL, SPATIAL_PRIOR, POSTERIOR, IMAGE);
    }

    public String label() {
        return label;
    }

    public Class<T> valueClass() {
        return valueClass;
    }

    @Override
    public String toString() {
        return label;
    }
}

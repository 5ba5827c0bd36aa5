package org.paleofield.knime.internal.adapter;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.image.png.PNGImageContent;
import org.knime.core.data.image.png.PNGImageValue;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortTypeRegistry;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.port.image.ImagePortObjectSpec;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.knime.internal.values.Histories;
import org.paleofield.knime.ports.FieldsPortObject;
import org.paleofield.knime.ports.PosteriorPortObject;
import org.paleofield.knime.ports.SpatialPriorPortObject;
import org.paleofield.knime.ports.TransferModelPortObject;
import org.paleofield.knime.ports.ValuePortObject;
import org.paleofield.knime.ports.ValueSpec;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;

/** Converts port types, outlines and values to and from KNIME's. Tables and images are KNIME's own. */
final class Ports {
    private record Own(Class<? extends PortObject> type, Function<Traced, PortObject> wrap) {}

    private static final Map<PortType<?>, Own> OWN = Map.of(
            PortType.FIELDS, new Own(FieldsPortObject.class, FieldsPortObject::new),
            PortType.TRANSFER_MODEL, new Own(TransferModelPortObject.class, TransferModelPortObject::new),
            PortType.SPATIAL_PRIOR, new Own(SpatialPriorPortObject.class, SpatialPriorPortObject::new),
            PortType.POSTERIOR, new Own(PosteriorPortObject.class, PosteriorPortObject::new));

    private Ports() {}

    static org.knime.core.node.port.PortType[] inputTypes(List<Port<?>> ports) {
        return ports.stream()
                .map(port -> PortTypeRegistry.getInstance().getPortType(objectClass(port), port.optional()))
                .toArray(org.knime.core.node.port.PortType[]::new);
    }

    /** KNIME takes an optional output for a mistake, and saves no port's being optional. */
    static org.knime.core.node.port.PortType plainType(Port<?> port) {
        return PortTypeRegistry.getInstance().getPortType(objectClass(port), false);
    }

    /** None for an object that is not ours, without reading a table's rows. */
    static List<Step> history(@Nullable PortObject object) {
        if (object instanceof BufferedDataTable table) {
            return Tables.history(table.getSpec());
        }
        boolean ours = object instanceof ValuePortObject
                || (object instanceof ImagePortObject image && image.toDataCell() instanceof PNGImageValue);
        return object != null && ours ? value(object, Monitor.silent()).history() : List.of();
    }

    /** A dialog is given a table without columns when they are not known. */
    static Outline outline(@Nullable PortObjectSpec spec) {
        if (spec instanceof DataTableSpec table && table.stream().findAny().isPresent()) {
            return Outline.ofColumns(Tables.columns(table));
        }
        return spec instanceof ValueSpec value
                ? value.variables().map(Outline::ofVariables).orElse(Outline.UNKNOWN)
                : Outline.UNKNOWN;
    }

    static void checkFormat(Port<?> port, @Nullable PortObjectSpec spec) {
        if (spec instanceof ImagePortObjectSpec image && !image.getDataType().isCompatible(PNGImageValue.class)) {
            throw new InputException(
                    "The picture at the input '" + port.name() + "' is not a PNG.",
                    "Choose PNG as the image format in the node that makes it.");
        }
    }

    /** Null is how KNIME is told that a table's columns are not known yet. */
    static @Nullable PortObjectSpec spec(Port<?> port, Outline outline) {
        if (port.type() == PortType.TABLE) {
            return outline.columns()
                    .map(columns -> Tables.spec(columns, List.of(), 0))
                    .orElse(null);
        }
        return port.type() == PortType.IMAGE
                ? new ImagePortObjectSpec(PNGImageContent.TYPE)
                : new ValueSpec(outline.variables());
    }

    static Traced value(PortObject object, Monitor monitor) {
        if (object instanceof BufferedDataTable table) {
            return Tables.read(table, monitor);
        }
        if (object instanceof ImagePortObject image) {
            return Histories.fromPng(
                    ((PNGImageValue) image.toDataCell()).getImageContent().getByteArray());
        }
        return ((ValuePortObject) object).traced();
    }

    static PortObject object(Port<?> port, Traced traced, ExecutionContext context, Monitor monitor) {
        if (traced.value() instanceof Table table) {
            return Tables.write(table, traced.history(), context, monitor);
        }
        if (traced.value() instanceof Image image) {
            return new ImagePortObject(
                    new PNGImageContent(Histories.toPng(image, traced.history())),
                    new ImagePortObjectSpec(PNGImageContent.TYPE));
        }
        return own(port).wrap().apply(traced);
    }

    private static Class<? extends PortObject> objectClass(Port<?> port) {
        if (port.type() == PortType.TABLE) {
            return BufferedDataTable.class;
        }
        return port.type() == PortType.IMAGE ? ImagePortObject.class : own(port).type();
    }

    private static Own own(Port<?> port) {
        return Objects.requireNonNull(OWN.get(port.type()), () -> "KNIME has no port object for " + port.type());
    }
}

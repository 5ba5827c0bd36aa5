package org.paleofield.knime.ports;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import javax.swing.JComponent;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectZipInputStream;
import org.knime.core.node.port.PortObjectZipOutputStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.io.store.StoredForm;
import org.paleofield.knime.internal.view.Pages;
import org.paleofield.knime.internal.view.ViewPanel;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Traced;

/** A value and its history on a KNIME connection. KNIME tells port types apart by class, so each has a subclass. */
public abstract class ValuePortObject implements PortObject {
    private final Traced traced;

    ValuePortObject(Traced traced) {
        this.traced = traced;
    }

    public Traced traced() {
        return traced;
    }

    @Override
    public ValueSpec getSpec() {
        return new ValueSpec(Outline.of(traced.value()).variables());
    }

    @Override
    public String getSummary() {
        return "Variables: " + Text.list(getSpec().variables().orElse(List.of()));
    }

    @Override
    public JComponent[] getViews() {
        var view = new ViewPanel();
        view.setName("Pictures");
        view.show(() -> Pages.ofPort(traced));
        return new JComponent[] {view};
    }

    /** Keeps the value in Paleofield's stored form, as one entry of KNIME's archive. */
    abstract static class StoredSerializer<T extends ValuePortObject> extends PortObjectSerializer<T> {
        private static final String ENTRY = "value.paleofield";

        private final Function<Traced, T> wrap;

        StoredSerializer(Function<Traced, T> wrap) {
            this.wrap = wrap;
        }

        @Override
        public void savePortObject(T object, PortObjectZipOutputStream out, ExecutionMonitor monitor)
                throws IOException {
            out.putNextEntry(new ZipEntry(ENTRY));
            StoredForm.write(object.traced().toParts(), out);
        }

        @Override
        public T loadPortObject(PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor monitor)
                throws IOException {
            ZipEntry entry = in.getNextEntry();
            if (entry == null || !entry.getName().equals(ENTRY)) {
                throw new IOException("The saved result is damaged. Run the node again.");
            }
            try {
                return wrap.apply(Traced.fromParts(StoredForm.read(in)));
            } catch (InputException e) {
                throw new IOException(e.getMessage(), e);
            }
        }
    }
}

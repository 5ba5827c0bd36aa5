package org.paleofield.knime.inside;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.knime.core.node.NoDescriptionProxy;
import org.knime.core.node.NodeDescription;
import org.paleofield.core.data.Storable;
import org.paleofield.knime.internal.adapter.CatalogueFactory;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** Nodes that exist only to look at the adapter from the inside. */
final class Toys {
    private Toys() {}

    static Node.Builder declare() {
        return Node.declare("toy", "Toy", Category.PREPARE).description("A toy.");
    }

    static CatalogueFactory of(Node node) {
        return new CatalogueFactory(node) {
            @Override
            protected NodeDescription createNodeDescription() {
                return new NoDescriptionProxy(getClass());
            }
        };
    }

    static CatalogueFactory running(List<Parameter<?>> parameters, Consumer<Execution> action) {
        return of(declare().parameters(parameters).runs(action));
    }

    static <T extends Storable> CatalogueFactory giving(PortType<T> type, T value) {
        Port<T> out = Port.of(type, "Out", "");
        return of(declare().outputs(out).runs(execution -> {
            execution.summary("Given.");
            execution.output(out, value);
        }));
    }

    /** Passes its input on, and leaves its view of the run in {@code seen}. */
    static <T extends Storable> CatalogueFactory passing(Port<T> in, AtomicReference<Execution> seen) {
        Port<T> out = Port.of(in.type(), "Out", "");
        return of(declare().inputs(in).outputs(out).runs(execution -> {
            seen.set(execution);
            execution.output(out, execution.input(in));
        }));
    }
}

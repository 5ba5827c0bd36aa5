package org.paleofield.knime.internal.adapter;

import java.util.Optional;
import org.knime.core.node.NodeView;
import org.paleofield.knime.internal.view.Pages;
import org.paleofield.knime.internal.view.ViewPanel;

/** Puts the pictures of a node's results into KNIME's view window. */
final class CatalogueView extends NodeView<CatalogueModel> {
    private final ViewPanel panel = new ViewPanel();
    private final Optional<Wiring> wiring = Wiring.ofCurrentNode();

    CatalogueView(CatalogueModel model) {
        super(model);
        setComponent(panel);
    }

    @Override
    protected void modelChanged() {
        panel.show(getNodeModel().pages(wiring));
    }

    /** KNIME calls {@link #modelChanged} next. */
    @Override
    protected void onOpen() {}

    @Override
    protected void onClose() {
        panel.show(() -> Pages.NONE);
    }
}

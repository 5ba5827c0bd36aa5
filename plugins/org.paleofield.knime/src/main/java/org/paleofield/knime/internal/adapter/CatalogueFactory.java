package org.paleofield.knime.internal.adapter;

import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeView;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Node;

/** Makes a KNIME node of a declaration. The build generates a subclass for each, since workflows name nodes by class. */
public abstract class CatalogueFactory extends NodeFactory<CatalogueModel> {
    private final Node node;

    protected CatalogueFactory(String id) {
        this(Catalogue.find(id).orElseThrow());
    }

    protected CatalogueFactory(Node node) {
        this.node = node;
    }

    @Override
    public CatalogueModel createNodeModel() {
        return new CatalogueModel(node);
    }

    /** One, since KNIME's modern interface opens only the first. */
    @Override
    protected int getNrNodeViews() {
        return 1;
    }

    @Override
    public NodeView<CatalogueModel> createNodeView(int index, CatalogueModel model) {
        return new CatalogueView(model);
    }

    @Override
    protected boolean hasDialog() {
        return true;
    }

    @Override
    protected NodeDialogPane createNodeDialogPane() {
        return new CatalogueDialog(node);
    }
}

package org.paleofield.knime.internal.adapter;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.webui.data.InitialDataService;
import org.knime.core.webui.data.RpcDataService;
import org.knime.core.webui.node.port.PortSpecViewFactory;
import org.knime.core.webui.node.port.PortView;
import org.knime.core.webui.node.port.PortViewFactory;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.port.PortViewManager.PortViewDescriptor;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.page.Page;
import org.paleofield.knime.internal.view.Pages;
import org.paleofield.knime.internal.web.WebPages;
import org.paleofield.knime.ports.ValuePortObject;
import org.paleofield.knime.ports.ValueSpec;

/** The web view of a node or of a port. KNIME keeps it while the node runs again, so the pages are made at each request. */
@SuppressWarnings({"rawtypes", "unchecked"}) // The two interfaces give the service for applying different types.
final class WebView implements NodeView, PortView {
    private final Supplier<Pages> pages;

    private WebView(Supplier<Pages> pages) {
        this.pages = pages;
    }

    static NodeView of(CatalogueModel model) {
        Optional<Wiring> wiring = Wiring.ofCurrentNode();
        return new WebView(() -> model.pages(wiring).get());
    }

    /** By name, since this may be called while KNIME is loading those very classes. */
    static void registerPortViews() {
        PortSpecViewFactory<ValueSpec> before = spec -> new WebView(() -> Pages.ofVariables(spec.variables()));
        PortViewFactory<ValuePortObject> after = object -> new WebView(() -> Pages.ofPort(object.traced()));
        for (String type : List.of("Fields", "TransferModel", "SpatialPrior", "Posterior")) {
            PortViewManager.registerPortViews(
                    "org.paleofield.knime.ports." + type + "PortObject",
                    List.of(new PortViewDescriptor("Results", before), new PortViewDescriptor("Results", after)),
                    List.of(0),
                    List.of(1));
        }
    }

    @Override
    public Page getPage() {
        return Page.create()
                .fromString((Page.StringSupplier) () -> new WebPages(pages.get()).html())
                .relativePath("index.html")
                .addResources(
                        name -> new ByteArrayInputStream(new WebPages(pages.get()).file(name)), WebPages.FILES, false);
    }

    @Override
    public boolean canBeUsedInReport() {
        return true;
    }

    @Override
    public <D> Optional<InitialDataService<D>> createInitialDataService() {
        return Optional.empty();
    }

    @Override
    public Optional<RpcDataService> createRpcDataService() {
        return Optional.empty();
    }

    @Override
    public Optional createApplyDataService() {
        return Optional.empty();
    }

    /** The view has no settings. */
    @Override
    public void validateSettings(NodeSettingsRO settings) {}

    @Override
    public void loadValidatedSettingsFrom(NodeSettingsRO settings) {}
}

package org.paleofield.knime.internal.adapter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.webui.data.RpcDataService;
import org.knime.core.webui.node.dialog.NodeAndVariableSettingsRO;
import org.knime.core.webui.node.dialog.NodeAndVariableSettingsWO;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeSettingsService;
import org.knime.core.webui.node.dialog.SettingsType;
import org.knime.core.webui.node.dialog.defaultdialog.DefaultNodeDialogUIExtension;
import org.knime.core.webui.page.Page;
import org.paleofield.core.InputException;
import org.paleofield.knime.internal.web.Binding;
import org.paleofield.knime.internal.web.FileChooser;
import org.paleofield.knime.internal.web.Submission;
import org.paleofield.knime.internal.web.WebForm;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Settings;

/** Has KNIME's own front end draw a node's dialog, from a description that is made of the node's declaration. */
final class WebDialog implements NodeDialog, DefaultNodeDialogUIExtension, NodeSettingsService {
    private final Node node;
    private final WebVariables variables;
    private final KnimeHost host = KnimeHost.configuring();
    private final Opened opened = new Opened();

    /** The front end calls these by name. KNIME keeps a node's services between openings, while its inputs may change. */
    public static final class Opened {
        private volatile Optional<WebForm> form = Optional.empty();

        public Map<String, Object> update2(
                @Nullable Object widget, Object trigger, Map<String, List<Map<String, Object>>> values) {
            return form.orElseThrow().update(values);
        }

        public Map<String, Object> performExternalValidation(String key, @Nullable Object value) {
            return form.orElseThrow().validate(key, value);
        }
    }

    private WebDialog(Node node) {
        this.node = node;
        variables = new WebVariables(node, Wiring.ofCurrentNode().orElseThrow().container());
    }

    /** Call this where KNIME has set the node's context. */
    static NodeDialog ofCurrentNode() {
        return new WebDialog(
                Wiring.ofCurrentNode().flatMap(Wiring::model).orElseThrow().node());
    }

    @Override
    public Page getPage() {
        return DefaultNodeDialogUIExtension.super.getPage();
    }

    @Override
    public Set<SettingsType> getSettingsTypes() {
        return Set.of(SettingsType.MODEL);
    }

    @Override
    public NodeSettingsService getNodeSettingsService() {
        return this;
    }

    @Override
    public Optional<RpcDataService> createRpcDataService() {
        return Optional.of(RpcDataService.builder()
                .addService("settings", opened)
                .addService("flowVariables", variables)
                .addService("fileChooser", new FileChooser(node, host.folder(), !host.isDesktop()))
                .build());
    }

    @Override
    public String fromNodeSettings(Map<SettingsType, NodeAndVariableSettingsRO> settings, PortObjectSpec[] specs) {
        NodeAndVariableSettingsRO saved = model(settings);
        var form = new WebForm(node, Workbench.ofCurrentNode(node, specs));
        opened.form = Optional.of(form);
        return form.open(
                SavedSettings.read(node, saved),
                variables.read(saved),
                WebInterface.isAtLeast(5, 9) ? "stringFileChooser" : "localFileChooser");
    }

    /** The dialog shows a flow variable's value in place of the setting's own, which is kept for when it is unbound. */
    @Override
    public void toNodeSettings(
            String json,
            Map<SettingsType, NodeAndVariableSettingsRO> previous,
            Map<SettingsType, NodeAndVariableSettingsWO> settings)
            throws InvalidSettingsException {
        Submission submission = Submission.parse(node, json);
        NodeAndVariableSettingsWO target = model(settings);
        try {
            Map<String, String> texts = new HashMap<>(submission.texts());
            SavedSettings.read(node, model(previous)).forEach((key, text) -> {
                if (Optional.ofNullable(submission.variables().get(key))
                        .flatMap(Binding::used)
                        .isPresent()) {
                    texts.put(key, text);
                }
            });
            SavedSettings.write(node, Settings.load(node, texts), target);
        } catch (InputException e) {
            throw CatalogueModel.refusal(e);
        }
        for (Map.Entry<String, Binding> entry : submission.variables().entrySet()) {
            WebVariables.write(entry.getKey(), entry.getValue(), target);
        }
    }

    private static <T> T model(Map<SettingsType, T> settings) {
        return Objects.requireNonNull(settings.get(SettingsType.MODEL));
    }
}

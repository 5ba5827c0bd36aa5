package org.paleofield.knime.ports;

import java.util.List;
import java.util.Optional;
import javax.swing.JComponent;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.ModelContentRO;
import org.knime.core.node.ModelContentWO;
import org.knime.core.node.port.AbstractSimplePortObjectSpec;
import org.paleofield.knime.internal.view.Plain;

/** What is known of a Paleofield port before it is computed: its variables, or nothing yet. */
public final class ValueSpec extends AbstractSimplePortObjectSpec {
    private static final String VARIABLES = "variables";

    private Optional<List<String>> variables;

    /** KNIME's way to save and load it. */
    public static final class Serializer extends AbstractSimplePortObjectSpecSerializer<ValueSpec> {}

    /** For KNIME, which then loads it. */
    public ValueSpec() {
        this(Optional.empty());
    }

    public ValueSpec(Optional<List<String>> variables) {
        this.variables = variables.map(List::copyOf);
    }

    public Optional<List<String>> variables() {
        return variables;
    }

    @Override
    protected void save(ModelContentWO model) {
        variables.ifPresent(names -> model.addStringArray(VARIABLES, names.toArray(String[]::new)));
    }

    @Override
    protected void load(ModelContentRO model) throws InvalidSettingsException {
        variables =
                model.containsKey(VARIABLES) ? Optional.of(List.of(model.getStringArray(VARIABLES))) : Optional.empty();
    }

    @Override
    public JComponent[] getViews() {
        JComponent view = Plain.paragraphs(variables
                .map(names -> String.join("\n", names))
                .orElse("The variables are known once the node has run."));
        view.setName("Variables");
        return new JComponent[] {view};
    }
}

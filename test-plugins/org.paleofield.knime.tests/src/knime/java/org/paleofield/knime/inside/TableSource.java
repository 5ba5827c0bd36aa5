package org.paleofield.knime.inside;

import java.io.File;
import java.util.stream.IntStream;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.NoDescriptionProxy;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.NodeView;

/** An ordinary KNIME node that knows nothing of Paleofield. Its first row gives the columns their types. */
final class TableSource extends NodeFactory<NodeModel> {
    private final DataCell[][] rows;

    TableSource(DataCell[]... rows) {
        this.rows = rows;
    }

    @Override
    public NodeModel createNodeModel() {
        var spec = new DataTableSpec(IntStream.range(0, rows[0].length)
                .mapToObj(i -> new DataColumnSpecCreator("c" + i, rows[0][i].getType()).createSpec())
                .toArray(DataColumnSpec[]::new));
        return new NodeModel(0, 1) {
            @Override
            protected DataTableSpec[] configure(DataTableSpec[] inputs) {
                return new DataTableSpec[] {spec};
            }

            @Override
            protected BufferedDataTable[] execute(BufferedDataTable[] inputs, ExecutionContext context) {
                BufferedDataContainer container = context.createDataContainer(spec);
                for (int i = 0; i < rows.length; i++) {
                    container.addRowToTable(new DefaultRow("r" + i, rows[i]));
                }
                container.close();
                return new BufferedDataTable[] {container.getTable()};
            }

            @Override
            protected void reset() {}

            @Override
            protected void saveSettingsTo(NodeSettingsWO settings) {}

            @Override
            protected void validateSettings(NodeSettingsRO settings) {}

            @Override
            protected void loadValidatedSettingsFrom(NodeSettingsRO settings) {}

            @Override
            protected void loadInternals(File folder, ExecutionMonitor monitor) {}

            @Override
            protected void saveInternals(File folder, ExecutionMonitor monitor) {}
        };
    }

    @Override
    protected NodeDescription createNodeDescription() {
        return new NoDescriptionProxy(getClass());
    }

    @Override
    protected int getNrNodeViews() {
        return 0;
    }

    @Override
    public NodeView<NodeModel> createNodeView(int index, NodeModel model) {
        throw new UnsupportedOperationException();
    }

    @Override
    protected boolean hasDialog() {
        return false;
    }

    @Override
    protected NodeDialogPane createNodeDialogPane() {
        throw new UnsupportedOperationException();
    }
}

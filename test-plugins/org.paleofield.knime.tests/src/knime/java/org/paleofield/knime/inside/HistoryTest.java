package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowAnnotationID;
import org.osgi.framework.Bundle;
import org.paleofield.core.Finding;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.History;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** What reaches a node of the findings before KNIME's own Concatenate, Row Filter and loops. */
class HistoryTest {
    private static final Port<Table> IN = Port.of(PortType.TABLE, "In", "");
    private static final Port<Table> OUT = Port.of(PortType.TABLE, "Out", "");

    private final AtomicReference<Execution> seen = new AtomicReference<>();

    @Test
    void everyBranchSurvivesConcatenateAndAFilter() throws Exception {
        try (Project project = Project.empty()) {
            project.add(Toys.passing(IN, seen), filtered(project, both(project)));
            project.run();

            assertThat(seen.get().input(IN).column("value").numbers()).containsExactly(1, 2, 1);
            assertThat(codes()).containsExactly("north", "south");
        }
    }

    @Test
    void everyBranchSurvivesAComponentInAMetanode() throws Exception {
        try (Project project = Project.empty()) {
            NativeNodeContainer joined = both(project);
            project.add(Toys.passing(IN, seen), joined);
            NodeID component = collapse(project, joined.getID());
            project.manager().convertMetaNodeToSubNode(component);
            collapse(project, component);

            assertThat(project.manager().executeAllAndWaitUntilDone()).isTrue();
            assertThat(codes()).containsExactly("north", "south");
        }
    }

    @Test
    void aLoopAroundOurNodeSaysThatTheHistoryIsIncomplete() throws Exception {
        try (Project project = Project.empty()) {
            NativeNodeContainer body = project.add(Toys.passing(IN, new AtomicReference<>()), chunks(project));
            project.add(Toys.passing(IN, seen), project.add(knime("meta.looper.LoopEndDynamicNodeFactory"), body));
            project.run();

            assertThat(codes()).containsExactly("north", "south", Verdict.INCOMPLETE_HISTORY);
            assertThat(new History(seen.get().history()).verdict().headline()).contains("incomplete");
        }
    }

    @Test
    void aLoopOfKnimesNodesLosesNothing() throws Exception {
        try (Project project = Project.empty()) {
            project.add(
                    Toys.passing(IN, seen),
                    project.add(knime("meta.looper.LoopEndDynamicNodeFactory"), chunks(project)));
            project.run();

            assertThat(codes()).containsExactly("north", "south");
        }
    }

    private List<String> codes() {
        return new History(seen.get().history())
                .all().stream().map(Finding::code).toList();
    }

    private static NativeNodeContainer both(Project project) throws Exception {
        return project.add(
                knime("preproc.append.row.AppendedRowsNodeFactory"),
                source(project, "north"),
                source(project, "south"));
    }

    private static NativeNodeContainer chunks(Project project) throws Exception {
        return project.add(knime("meta.looper.chunk.LoopStartChunkNodeFactory"), both(project));
    }

    private static NativeNodeContainer filtered(Project project, NativeNodeContainer rows) throws Exception {
        NativeNodeContainer filter = project.add(knime("preproc.filter.row.RowFilterNodeFactory"), rows);
        Project.change(filter, model -> {
            NodeSettingsWO range = model.addNodeSettings("rowFilter");
            range.addString("RowFilter_TypeID", "RowNumber_RowFilter");
            range.addInt("RowRangeStart", 0);
            range.addInt("RowRangeEnd", 2);
            range.addBoolean("RowRangeInclude", true);
        });
        return filter;
    }

    private static NativeNodeContainer source(Project project, String code) {
        return project.add(Toys.of(Toys.declare().outputs(OUT).runs(execution -> {
            execution.monitor().raise(Finding.warning(code, "In the " + code + ".", ""));
            execution.output(OUT, Table.of(Column.ofNumbers("value", 1, 2)));
        })));
    }

    private static NodeID collapse(Project project, NodeID node) {
        return project.manager()
                .collapseIntoMetaNode(new NodeID[] {node}, new WorkflowAnnotationID[0], "Inner")
                .getCollapsedMetanodeID();
    }

    private static NodeFactory<?> knime(String name) throws Exception {
        Bundle base = Platform.getBundle("org.knime.base");
        assumeTrue(base != null, "this needs KNIME's base nodes");
        return (NodeFactory<?>)
                base.loadClass("org.knime.base.node." + name).getConstructor().newInstance();
    }
}

package org.paleofield.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.api.Step;

class PortTest {
    private static final Port<Table> TABLE = Port.of(PortType.TABLE, "In", "");
    private static final DataCell MISSING = DataType.getMissingCell();
    private final AtomicReference<Execution> seen = new AtomicReference<>();

    @Test
    void anOrdinaryTableGoesInAndOutWithItsMissingValues() throws Exception {
        try (Project project = Project.empty()) {
            DataCell[] full = {
                new StringCell("Åsjön"), new DoubleCell(0.1), new IntCell(-3), new LongCell(1L << 40), BooleanCell.TRUE
            };
            DataCell[] empty = {MISSING, MISSING, MISSING, MISSING, MISSING};
            NativeNodeContainer node =
                    project.add(Toys.passing(TABLE, seen), project.add(new TableSource(full, empty)));
            project.run();

            assertThat(seen.get().input(TABLE).columns())
                    .containsExactly(
                            Column.ofTexts("c0", List.of("Åsjön", "")),
                            Column.ofNumbers("c1", 0.1, Double.NaN),
                            Column.ofIntegers("c2", -3, Double.NaN),
                            Column.ofNumbers("c3", 0x1p40, Double.NaN),
                            Column.ofIntegers("c4", 1, Double.NaN));
            List<DataRow> rows = new ArrayList<>();
            ((BufferedDataTable) node.getOutPort(1).getPortObject()).forEach(rows::add);
            assertThat(rows.get(0)).containsExactly(full[0], full[1], full[2], new DoubleCell(0x1p40), new IntCell(1));
            assertThat(rows.get(1)).containsExactly(empty);
        }
    }

    @Test
    void aLongThatWouldBeRoundedIsRefused() throws Exception {
        try (Project project = Project.empty()) {
            var source = new TableSource(new DataCell[] {new LongCell((1L << 53) + 1)});
            NativeNodeContainer node = project.add(Toys.passing(TABLE, seen), project.add(source));

            assertThat(project.manager().executeAllAndWaitUntilDone()).isFalse();
            assertThat(Project.message(node))
                    .contains("9007199254740993", "Number to String")
                    .doesNotContain("Exception");
        }
    }

    @Test
    void aTableKeepsItsUnitsAndHistory() throws Exception {
        Table table = Table.of(Column.ofNumbers("mat", 9.5).withUnit("°C"));
        try (Project project = Project.empty()) {
            project.add(Toys.passing(TABLE, seen), project.add(Toys.giving(PortType.TABLE, table)));
            project.run();
        }

        assertThat(seen.get().input(TABLE)).isEqualTo(table);
        assertThat(seen.get().history()).flatExtracting(Step::summary).containsExactly("Given.");
    }

    @Test
    void aPictureIsKnimesOwnAndKeepsItsWordsAndHistory() throws Exception {
        var png = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(3, 2, BufferedImage.TYPE_INT_RGB), "png", png);
        Port<Image> in = Port.of(PortType.IMAGE, "In", "");
        try (Project project = Project.empty()) {
            NativeNodeContainer source =
                    project.add(Toys.giving(PortType.IMAGE, Image.of(png.toByteArray(), "Map", "In °C.")));
            project.add(Toys.passing(in, seen), source);
            project.run();

            assertThat(source.getOutPort(1).getPortObject()).isExactlyInstanceOf(ImagePortObject.class);
        }

        Image image = seen.get().input(in);
        assertThat(image.png()).isEqualTo(png.toByteArray());
        assertThat(List.of(image.title(), image.caption())).containsExactly("Map", "In °C.");
        assertThat(seen.get().history()).hasSize(1);
    }

    @Test
    void portsOfDifferentTypesDoNotConnect() throws Exception {
        try (Project project = Project.empty()) {
            for (PortType<?> from : PortType.all()) {
                var source = project.add(
                        Toys.of(Toys.declare().outputs(Port.of(from, "", "")).runs(run -> {})));
                for (PortType<?> to : PortType.all()) {
                    var target = project.add(
                            Toys.of(Toys.declare().inputs(Port.of(to, "", "")).runs(run -> {})));

                    assertThat(project.manager().canAddConnection(source.getID(), 1, target.getID(), 1))
                            .as("%s to %s", from, to)
                            .isEqualTo(from == to);
                }
            }
        }
    }

    @Test
    void columnsAreKnownAndCheckedBeforeAnythingRuns() throws Exception {
        Port<Table> out = Port.of(PortType.TABLE, "Out", "");
        Node announcing = Toys.declare()
                .outputs(out)
                .configures(configuration -> configuration.announce(out, TableSpec.of(ColumnSpec.number("lat"))))
                .runs(execution -> {});
        Node choosing = Toys.declare()
                .inputs(TABLE)
                .parameters(Parameter.name("column", "Column", TABLE).byDefault("latitude"))
                .runs(execution -> {});
        try (Project project = Project.empty()) {
            NativeNodeContainer source = project.add(Toys.of(announcing));
            NativeNodeContainer node = project.add(Toys.of(choosing), source);

            assertThat(((DataTableSpec) source.getOutPort(1).getPortObjectSpec()).getColumnNames())
                    .containsExactly("lat");
            assertThat(node.getNodeContainerState().isIdle()).isTrue();
            assertThat(Project.message(node)).contains("no column 'latitude'", "choose from: lat");
        }
    }

    @Test
    void anOptionalTableCountsAsConnectedBeforeItsColumnsAreKnown() throws Exception {
        Port<Table> optional = Port.optional(PortType.TABLE, "In", "");
        List<Boolean> connected = new ArrayList<>();
        Node toy = Toys.declare()
                .inputs(optional)
                .configures(configuration -> connected.add(configuration.isConnected(optional)))
                .runs(execution -> {});
        try (Project project = Project.empty()) {
            NativeNodeContainer source = project.add(Toys.giving(PortType.TABLE, Table.of()));
            Dialog.of(project.add(Toys.of(toy), source)).close();
        }

        assertThat(connected).startsWith(false).endsWith(true);
    }
}

package org.paleofield.knime.internal.view;

import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Dimension;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.ListSelectionModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.DefaultTableModel;
import org.paleofield.nodes.view.Picture;

/** A list of pages beside the chosen one. Nothing slow happens on the event thread. */
public final class ViewPanel extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final String WORDS = "words";
    private static final String PICTURE = "picture";
    private static final String ROWS = "rows";
    private static final int NARROWEST_LIST = 160;
    private static final int WIDEST_LIST = 300;

    private final JList<String> titles = new JList<>();
    private final JTextArea words = Plain.paragraphs("");
    private final JTextArea verdict = Plain.paragraphs("");
    private final JScrollPane banner = new JScrollPane(verdict);
    private final JTable rows = new JTable();
    private final JLabel extent = Plain.label("");
    private final Canvas canvas = new Canvas(this::fail);
    private final CardLayout cards = new CardLayout();
    private final JPanel stage = new JPanel(cards);
    private final JSplitPane split = new JSplitPane();
    private final JButton save = new JButton("Save picture…");
    private final transient Latest loading = new Latest(this::fail);
    private transient List<Page> pages = List.of();

    public ViewPanel() {
        super(new BorderLayout());
        titles.setCellRenderer(Plain.literal(new DefaultListCellRenderer()));
        titles.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        titles.addListSelectionListener(event -> turn());
        save.addActionListener(event -> picture().ifPresent(picture -> PictureFiles.ask(this, picture)));
        save.setEnabled(false);
        stage.add(new JScrollPane(words), WORDS);
        stage.add(canvas, PICTURE);
        stage.add(table(), ROWS);
        var side = new JPanel(new BorderLayout());
        side.add(new JScrollPane(titles), BorderLayout.CENTER);
        side.add(save, BorderLayout.SOUTH);
        split.setLeftComponent(side);
        split.setRightComponent(stage);
        split.setDividerLocation(NARROWEST_LIST);
        add(split);
        verdict.setName("verdict");
        verdict.setRows(2);
        banner.setVisible(false);
        add(banner, BorderLayout.NORTH);
        setPreferredSize(new Dimension(1060, 640));
    }

    /** Replaces the pages, once they have been made, and turns to the first. Any thread may call this. */
    public void show(Supplier<Pages> source) {
        loading.request(source, made -> {
            pages = made.list();
            verdict.setText(
                    made.verdict().map(each -> String.join(" ", each.lines())).orElse(""));
            verdict.setCaretPosition(0);
            banner.setVisible(made.verdict().isPresent());
            titles.setListData(made.titles().toArray(String[]::new));
            titles.setSelectedIndex(0);
            revalidate();
            split.setDividerLocation(
                    Math.max(NARROWEST_LIST, Math.min(WIDEST_LIST, titles.getPreferredSize().width + 25)));
            turn();
        });
    }

    /** Whether pages are being made or a picture is being drawn. */
    public boolean isBusy() {
        return loading.isBusy() || canvas.isBusy();
    }

    private JPanel table() {
        rows.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
        rows.setDefaultEditor(Object.class, null);
        rows.setDefaultRenderer(Object.class, Plain.literal(new DefaultTableCellRenderer()));
        rows.getTableHeader().setDefaultRenderer(Plain.literal(new DefaultTableCellRenderer()));
        var panel = new JPanel(new BorderLayout());
        panel.add(new JScrollPane(rows));
        panel.add(extent, BorderLayout.SOUTH);
        return panel;
    }

    private void turn() {
        Optional<Picture> picture = picture();
        canvas.show(picture);
        save.setEnabled(picture.isPresent());
        say(page().orElse(null) instanceof Page.Words page ? page.text() : "");
        cards.show(stage, picture.isPresent() ? PICTURE : WORDS);
        if (page().orElse(null) instanceof Page.Rows page) {
            list(page);
        }
    }

    private void list(Page.Rows page) {
        rows.setModel(new DefaultTableModel(
                page.cells().stream().map(List::toArray).toArray(Object[][]::new),
                page.headers().toArray()));
        rows.getColumnModel().getColumns().asIterator().forEachRemaining(column -> column.setPreferredWidth(130));
        extent.setText(page.extent());
        cards.show(stage, ROWS);
    }

    private void fail(String message) {
        say("This cannot be shown. " + message);
        cards.show(stage, WORDS);
    }

    private void say(String text) {
        words.setText(text);
        words.setCaretPosition(0);
    }

    private Optional<Page> page() {
        int index = titles.getSelectedIndex();
        return index >= 0 && index < pages.size() ? Optional.of(pages.get(index)) : Optional.empty();
    }

    private Optional<Picture> picture() {
        return page().flatMap(page ->
                page instanceof Page.Drawing drawing ? Optional.of(drawing.picture()) : Optional.empty());
    }
}

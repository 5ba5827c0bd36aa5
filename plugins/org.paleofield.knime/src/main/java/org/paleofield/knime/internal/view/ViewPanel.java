package org.paleofield.knime.internal.view;

import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Dimension;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JTextArea;
import javax.swing.ListSelectionModel;
import org.paleofield.nodes.view.Picture;

/** A list of pages beside the chosen one. Nothing slow happens on the event thread. */
public final class ViewPanel extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final String WORDS = "words";
    private static final String PICTURE = "picture";
    private static final int NARROWEST_LIST = 160;
    private static final int WIDEST_LIST = 300;

    private final JList<String> titles = new JList<>();
    private final JTextArea words = Plain.paragraphs("");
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
        var side = new JPanel(new BorderLayout());
        side.add(new JScrollPane(titles), BorderLayout.CENTER);
        side.add(save, BorderLayout.SOUTH);
        split.setLeftComponent(side);
        split.setRightComponent(stage);
        split.setDividerLocation(NARROWEST_LIST);
        add(split);
        setPreferredSize(new Dimension(1060, 640));
    }

    /** Replaces the pages, once they have been made, and turns to the first picture. Any thread may call this. */
    public void show(Supplier<List<Page>> source) {
        loading.request(source, made -> {
            pages = made;
            titles.setListData(distinctTitles(made));
            titles.setSelectedIndex(IntStream.range(0, made.size())
                    .filter(i -> made.get(i) instanceof Page.Drawing)
                    .findFirst()
                    .orElse(0));
            split.setDividerLocation(
                    Math.max(NARROWEST_LIST, Math.min(WIDEST_LIST, titles.getPreferredSize().width + 25)));
            turn();
        });
    }

    /** Whether pages are being made or a picture is being drawn. */
    public boolean isBusy() {
        return loading.isBusy() || canvas.isBusy();
    }

    private static String[] distinctTitles(List<Page> pages) {
        Map<String, Integer> uses = new HashMap<>();
        String[] titles = new String[pages.size()];
        for (int i = 0; i < titles.length; i++) {
            String title = pages.get(i).title();
            int use = uses.merge(title, 1, Integer::sum);
            titles[i] = use == 1 ? title : title + " (" + use + ")";
        }
        return titles;
    }

    private void turn() {
        Optional<Picture> picture = picture();
        canvas.show(picture);
        save.setEnabled(picture.isPresent());
        say(page().orElse(null) instanceof Page.Words page ? page.text() : "");
        cards.show(stage, picture.isPresent() ? PICTURE : WORDS);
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

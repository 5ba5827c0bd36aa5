package org.paleofield.core.data;

/** A figure as PNG, with the words that go with it in a report. */
public final class Image implements Storable {
    public static final String KIND = "image";

    private final byte[] png;
    private final String title;
    private final String caption;

    private Image(byte[] png, String title, String caption) {
        this.png = png;
        this.title = title;
        this.caption = caption;
    }

    public static Image of(byte[] png, String title, String caption) {
        return new Image(png.clone(), title, caption);
    }

    public byte[] png() {
        return png.clone();
    }

    public String title() {
        return title;
    }

    public String caption() {
        return caption;
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1).with("png", png).with("title", title).with("caption", caption);
    }

    public static Image fromParts(Parts parts) {
        return new Image(parts.expect(KIND, 1).bytes("png"), parts.text("title"), parts.text("caption"));
    }
}

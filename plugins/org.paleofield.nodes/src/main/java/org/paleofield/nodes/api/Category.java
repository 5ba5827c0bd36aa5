package org.paleofield.nodes.api;

/** The folders of the node repository, in the order of a typical workflow. */
public enum Category {
    READ("Read"),
    PREPARE("Prepare"),
    CALIBRATE("Calibrate"),
    PRIOR("Prior"),
    RECONSTRUCT("Reconstruct"),
    EVALUATE("Evaluate"),
    RESULTS("Results");

    private final String label;

    Category(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}

package org.paleofield.core;

/** The data or the settings cannot be used. The message is written for the analyst: the cause, then the remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Both arguments are whole sentences. */
    public InputException(String cause, String remedy) {
        super(cause + " " + remedy);
    }

    private InputException(String message, InputException original) {
        super(message, original);
    }

    /** The same fault with its place, such as a file or a node, in front. */
    public InputException in(String place) {
        return new InputException(place + ": " + getMessage(), this);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}

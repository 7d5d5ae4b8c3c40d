package io.wearline.api;

/** Input that the user can mend. The message names the place, the cause and the fix, and is shown without a trace. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same complaint with its place in front, such as a file and line. */
    public InputException at(String place) {
        return new InputException(place + ": " + getMessage(), this);
    }
}

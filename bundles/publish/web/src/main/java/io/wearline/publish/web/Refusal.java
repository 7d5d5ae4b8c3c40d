package io.wearline.publish.web;

/** A request that is turned down, with its HTTP status and a message for the caller. */
final class Refusal extends RuntimeException {
    static final int BAD_REQUEST = 400;
    static final int UNAUTHORIZED = 401;
    static final int FORBIDDEN = 403;
    static final int NOT_FOUND = 404;
    static final int WRONG_METHOD = 405;
    static final int TOO_LARGE = 413;
    static final int URL_TOO_LONG = 414;
    static final int NOT_JSON = 415;
    static final int MISDIRECTED = 421;
    static final int TOO_MANY = 429;
    static final int DEFECT = 500;
    static final int UNAVAILABLE = 503;

    private static final long serialVersionUID = 1;

    private final int status;

    Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    int status() {
        return status;
    }
}

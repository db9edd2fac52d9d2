package dev.hedgerow.job;

/** The request is wrong. The message says what to change, and the path where. */
@Api
public final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ErrorCode code;
    private final String path;

    /** The path is a JSON pointer into the request; the empty one means all of it. */
    public Rejection(ErrorCode code, String path, String message) {
        super(message, null, false, false);
        this.code = code;
        this.path = path;
    }

    public ErrorCode code() {
        return code;
    }

    public String path() {
        return path;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}

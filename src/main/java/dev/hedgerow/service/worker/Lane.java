package dev.hedgerow.service.worker;

/** The two ways in for a request. Each has its own consumer, so that a full queue in one does not pause the other. */
enum Lane {
    ORDINARY,

    /** Its requests go ahead of waiting ones, and one worker is kept for them. */
    URGENT
}

package dev.hedgerow.job;

/** Something that the reader of a result should know. The code is stable; the message is for people. */
@Api
public record Warning(String code, String message) {}

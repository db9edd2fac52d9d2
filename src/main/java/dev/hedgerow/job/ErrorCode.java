package dev.hedgerow.job;

/** Why a job was rejected or failed. */
@Api
public enum ErrorCode {
    MALFORMED_JSON,
    INVALID_REQUEST,
    INVALID_MODEL,
    INVALID_OBSERVATIONS,
    TOO_FEW_OBSERVATIONS,
    COLLINEAR_OBSERVATIONS,
    TOO_LARGE,
    UNSUPPORTED,
    INTERNAL
}

package dev.hedgerow.format.model;

import dev.hedgerow.model.Variable;

/** A variable while it is read. A bound that the file has not stated is NaN. */
final class DraftColumn {
    final String name;
    final int place;
    double lower = Double.NaN;
    double upper = Double.NaN;
    double cost;
    Kind kind = Kind.CONTINUOUS;

    enum Kind {
        CONTINUOUS,
        INTEGER,
        /** Between MPS's integer markers. */
        MARKED,
        /** 0 or 1, within whatever bounds are stated. */
        BINARY
    }

    DraftColumn(String name, int place) {
        this.name = name;
        this.place = place;
    }

    /** Fills in the bounds that were left out, and notes where other readers would fill in others. */
    Variable finish(ModelWarnings noticed) {
        double least = Double.isNaN(lower) ? 0 : lower;
        double greatest = Double.isNaN(upper) ? Double.POSITIVE_INFINITY : upper;
        if (kind == Kind.BINARY) {
            least = Math.max(least, 0);
            greatest = Math.min(greatest, 1);
        } else if (Double.isNaN(lower) && upper < 0) {
            least = Double.NEGATIVE_INFINITY;
            noticed.note(ModelWarnings.Kind.NEGATIVE_UPPER_BOUND, name);
        } else if (kind == Kind.MARKED && Double.isNaN(lower) && Double.isNaN(upper)) {
            greatest = 1;
            noticed.note(ModelWarnings.Kind.INTEGER_WITHOUT_BOUNDS, name);
        }
        return new Variable(name, least, greatest, cost, kind != Kind.CONTINUOUS);
    }
}

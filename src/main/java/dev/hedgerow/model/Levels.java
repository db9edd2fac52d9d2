package dev.hedgerow.model;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The distinct labels of a column. They are read as dates at most once, since there may be a million timestamps. */
final class Levels extends AbstractList<String> implements RandomAccess {
    private final String[] labels;
    private volatile Dates.@Nullable Reading reading;

    Levels(List<String> labels) {
        this.labels = labels.toArray(String[]::new);
    }

    @Override
    public String get(int place) {
        return labels[place];
    }

    @Override
    public int size() {
        return labels.length;
    }

    Dates.Reading asDates() {
        Dates.Reading known = reading;
        if (known == null) {
            known = Dates.readAnew(this);
            reading = known;
        }
        return known;
    }
}

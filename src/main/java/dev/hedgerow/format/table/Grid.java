package dev.hedgerow.format.table;

import java.util.Iterator;

/** What to make of a file's rows, once they have been split into cells. */
interface Grid<T> {
    /** @param quoted whether the first two lines start with a quote, as R writes them */
    T read(Iterator<Line> lines, Names names, Layout layout, boolean quoted);
}

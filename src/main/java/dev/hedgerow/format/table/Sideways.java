package dev.hedgerow.format.table;

import dev.hedgerow.job.Capacity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a list of names, each beside its number, into a header and a row. */
final class Sideways {
    private Sideways() {}

    /** The lines as they are, unless some name stands beside a number. */
    static Iterator<Line> turned(Iterator<Line> lines, Names names) {
        List<Line> all = new ArrayList<>();
        lines.forEachRemaining(line -> {
            Capacity.require(all.size(), Capacity.COLUMNS, Tables.PATH, "lines in a baseline");
            all.add(line);
        });
        List<Line> pairs = all.stream()
                .filter(line -> line.width() > 1
                        && line.numeral(line.start()) == null
                        && line.numeral(line.start() + 1) != null)
                .toList();
        if (pairs.stream().noneMatch(line -> names.meant(line.cell(line.start())) != null)) {
            return all.iterator();
        }
        BitSet typed = new BitSet();
        IntStream.range(0, pairs.size())
                .filter(k -> pairs.get(k).typed().get(pairs.get(k).start() + 1))
                .forEach(typed::set);
        return List.of(
                        Line.ofText(
                                1,
                                pairs.stream()
                                        .map(line -> line.cell(line.start()))
                                        .toList()),
                        new Line(
                                2,
                                pairs.stream()
                                        .map(line -> line.cell(line.start() + 1))
                                        .toList(),
                                typed,
                                new BitSet()))
                .iterator();
    }
}

package dev.hedgerow.format.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds the rows whose label is written unlike the others', as "Q1 Total" is among "W1" and "W2", or none among dates. */
final class LabelShapes {
    private static final double USUAL = 0.55;
    private static final int LONGEST = 40;

    private final int place;
    private int[] shapes = new int[16];
    /** The majority's shape, if there is one, by Boyer and Moore's vote. */
    private int leading;

    private int lead;

    LabelShapes(int place) {
        this.place = place;
    }

    int place() {
        return place;
    }

    void read(Line line, int row) {
        if (row == shapes.length) {
            shapes = Arrays.copyOf(shapes, 2 * row);
        }
        shapes[row] = shape(line.cell(place));
        leading = lead == 0 ? shapes[row] : leading;
        lead += shapes[row] == leading ? 1 : -1;
    }

    /** Empty if the column has no usual shape, or is one of remarks, which most rows lack. */
    BitSet unusual(int rows) {
        BitSet unusual = new BitSet();
        IntStream.range(0, rows).filter(row -> shapes[row] != leading).forEach(unusual::set);
        return unusual.cardinality() > (1 - USUAL) * rows || (leading == 0 && place > 0) ? new BitSet() : unusual;
    }

    /** A hash of the text in which each run of letters, and each run of anything else but spaces, counts as one. */
    private static int shape(String cell) {
        int hash = 0;
        int last = 0;
        for (int i = 0; i < Math.min(cell.length(), LONGEST); i++) {
            int kind = Character.isLetter(cell.charAt(i)) ? 1 : cell.charAt(i) == ' ' ? 2 : 3;
            hash = kind == last ? hash : 5 * hash + kind;
            last = kind;
        }
        return hash;
    }
}

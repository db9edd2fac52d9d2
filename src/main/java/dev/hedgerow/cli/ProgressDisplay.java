package dev.hedgerow.cli;

import dev.hedgerow.job.Phase;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Text;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Limits;
import dev.hedgerow.report.Advice;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Shows a job's progress: as a bar that redraws itself and leaves nothing behind, or as a line for each event. */
final class ProgressDisplay implements Consumer<Progress>, AutoCloseable {
    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int BAR_CELLS = 16;
    private static final int LINE_WIDTH = 79;
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter out;
    private final Style style;
    private final LongSupplier nanoTime;
    private long drawnAt;
    private boolean drawn;

    enum Style {
        BAR,
        LINES,
        SILENT
    }

    ProgressDisplay(PrintWriter out, Style style, LongSupplier nanoTime) {
        this.out = out;
        this.style = style;
        this.nanoTime = nanoTime;
        this.drawnAt = nanoTime.getAsLong();
    }

    /** A bar on standard error if that is a terminal, and otherwise nothing. */
    static ProgressDisplay bar(PrintWriter err) {
        return new ProgressDisplay(err, errorIsTerminal() ? Style.BAR : Style.SILENT, System::nanoTime);
    }

    static ProgressDisplay lines(PrintWriter out) {
        return new ProgressDisplay(out, Style.LINES, System::nanoTime);
    }

    @Override
    public synchronized void accept(Progress progress) {
        if (style == Style.LINES) {
            out.println("  " + describe(progress));
            out.flush();
        } else {
            draw(share(progress), () -> describe(progress));
        }
    }

    /** Redraws the bar, unless it was drawn a moment ago. */
    synchronized void draw(double share, Supplier<String> words) {
        if (style == Style.BAR && nanoTime.getAsLong() - drawnAt >= REDRAW_NANOS) {
            int filled = (int) (BAR_CELLS * Math.max(0, Math.min(1, share)));
            String line = "[" + "#".repeat(filled) + "-".repeat(BAR_CELLS - filled) + "] " + words.get();
            out.print(ERASE_LINE + line.substring(0, Math.min(line.length(), LINE_WIDTH)));
            out.flush();
            drawnAt = nanoTime.getAsLong();
            drawn = true;
        }
    }

    @Override
    public void close() {
        erase();
    }

    synchronized void erase() {
        if (drawn) {
            out.print(ERASE_LINE);
            out.flush();
            drawn = false;
        }
    }

    /** A search has no known length, so its share done is the digits of the gap that it has closed. */
    private static double share(Progress progress) {
        if (progress.phase() == Phase.FINISHED) {
            return 1;
        }
        if (progress.iteration() != null && progress.total() != null) {
            return (double) progress.iteration() / progress.total();
        }
        return progress.gap() == null ? 0 : Math.log(progress.gap()) / Math.log(Limits.DEFAULT.gap());
    }

    private static String describe(Progress progress) {
        StringBuilder text = new StringBuilder(Words.of(progress.phase()));
        Progress.Attempt auto = progress.auto();
        if (auto != null) {
            text.append(", attempt " + auto.attempt() + " " + Words.printable(Advice.FLAGS.word(auto.settings())));
        }
        if (progress.status() != null) {
            text.append(": ").append(Words.of(progress.status()));
        }
        if (progress.iteration() != null) {
            text.append(" " + progress.iteration() + (progress.total() == null ? "" : "/" + progress.total()));
        }
        if (progress.objective() != null) {
            text.append("  best ").append(Text.number(progress.objective()));
        }
        if (progress.temperature() != null) {
            text.append("  temperature ").append(Text.rough(progress.temperature()));
        }
        if (progress.bound() != null) {
            text.append("  bound ").append(Text.number(progress.bound()));
        }
        if (progress.gap() != null) {
            text.append("  gap ").append(Text.rough(progress.gap()));
        }
        return text.toString().stripTrailing();
    }

    /** Java can only tell whether input and output are both a terminal; Linux can tell it of standard error. */
    @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 give a console with no terminal, and are left out.
    private static boolean errorIsTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            int java = Runtime.version().feature();
            return (java < 22 || java > 24) && System.console() != null;
        }
    }
}

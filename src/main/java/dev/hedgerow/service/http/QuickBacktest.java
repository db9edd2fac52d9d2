package dev.hedgerow.service.http;

import dev.hedgerow.format.Records;
import dev.hedgerow.job.Crew;
import dev.hedgerow.job.Job;
import dev.hedgerow.method.Limits;
import dev.hedgerow.report.Report;
import dev.hedgerow.report.Section;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Solver;
import dev.hedgerow.study.BacktestStudy;
import dev.hedgerow.study.Cell;
import dev.hedgerow.study.Study;
import dev.hedgerow.study.StudyRow;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A backtest that is short enough to answer one HTTP call, on one thread of this instance. */
final class QuickBacktest {
    private static final int PERIODS = 250;
    private static final int MOST_SECTIONS = 7;
    private static final long SECONDS = 30;

    private QuickBacktest() {}

    static byte[] json(Request request, @Nullable Integer window) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS);
        Study study = new BacktestStudy(
                request.withLimits(new Limits(SECONDS, request.limits().gap())), window, PERIODS);

        Crew alone = new Crew(1);
        List<StudyRow> rows = new ArrayList<>();
        // From the latest period back, so that a slow job is still checked where it matters most.
        List<Cell> periods = study.cells();
        for (int period = periods.size() - 1;
                period >= 0 && (rows.isEmpty() || deadline - System.nanoTime() > 0);
                period--) {
            Cell cell = periods.get(period);
            IntStream.range(0, cell.runs())
                    .forEach(run -> cell.add(new Solver().solve(cell.request(run), new Job().using(alone))));
            rows.add(0, cell.row());
        }
        List<Section> sections =
                study.sections(rows).stream().limit(MOST_SECTIONS).toList();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("summary", study.summary(rows).orElseThrow().values());
        json.put("periods", rows.stream().map(StudyRow::values).toList());
        json.put("report", new Report(study.title(), sections).json());
        return Records.json(json).getBytes(StandardCharsets.UTF_8);
    }
}

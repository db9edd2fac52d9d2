package dev.hedgerow.solve;

import dev.hedgerow.job.Job;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Stopped;
import dev.hedgerow.job.Warning;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Radius;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Solves a request with {@code auto}: with the first choices, and again with the remedy of each doubt that is left. */
final class AutoSolve {
    /** The warnings that say that the hull leaves no room. */
    private static final Set<String> NO_ROOM = Set.of("nothing_tried_fits", "little_choice");

    private final Request sent;
    private final Job job;
    private final Set<Remedy> tried = new HashSet<>();
    private AutoSettings settings;
    private int attempts;

    /** @param constraint the one whose table the doubt is about; null for the objective's */
    private record Remedy(@Nullable String constraint, String doubt) {}

    AutoSolve(Request sent, Job job) {
        this.sent = sent;
        this.job = job;
        this.settings = new AutoSettings(sent);
    }

    Result run() {
        Result result;
        try {
            AutoSettings first = FirstChoices.of(sent, job);
            result = solve(first);
            settings = first;
        } catch (Stopped stopped) {
            return finish(Result.empty(sent.id(), stopped.status(), null), null);
        }
        result = withoutDoubts(withRoom(result));
        return finish(result, isStopped(result) ? null : trial(result));
    }

    /** Falls back on the range where the hull leaves no room. */
    private Result withRoom(Result result) {
        if (!settings.has(null, "within", "hull")
                || isStopped(result)
                || !(lacksRoom(result) || result.obstacle() != null)) {
            return result;
        }
        AutoSettings wider = settings.with(
                null,
                "within",
                "range",
                "The model allows few or no mixtures of past decisions, so each amount only stays in its past range.");
        Result next = solve(wider);
        if (next.solution() == null && result.solution() != null) {
            return stoppedLike(next, result);
        }
        settings = wider;
        tried.add(new Remedy(null, "extrapolation"));
        sent.estimatedConstraints().keySet().forEach(name -> tried.add(new Remedy(name, "extrapolation")));
        return next;
    }

    /** One remedy for each table at a time, since it often clears the table's other doubts too. */
    private Result withoutDoubts(Result first) {
        Result result = first;
        while (!isStopped(result) && result.claim() != null && result.claim().kind() == Claim.Kind.DOUBTFUL) {
            AutoSettings next = remedied(result);
            if (next.changesFrom(settings).isEmpty()) {
                break;
            }
            Result again = orFailure(() -> solve(next));
            if (again.solution() != null) {
                settings = next;
                result = again;
            } else {
                result = stoppedLike(again, result);
            }
        }
        return result;
    }

    private AutoSettings remedied(Result result) {
        AutoSettings next = settings;
        Set<Optional<String>> changed = new HashSet<>();
        for (Warning doubt : Warning.doubts(result.warnings())) {
            String constraint = doubt.constraint();
            if (!changed.contains(Optional.ofNullable(constraint))
                    && mayApply(constraint, doubt.remedy())
                    && tried.add(new Remedy(constraint, doubt.code()))) {
                changed.add(Optional.ofNullable(constraint));
                for (Map.Entry<String, Object> setting : doubt.remedy().entrySet()) {
                    next = next.with(constraint, setting.getKey(), setting.getValue(), doubt.facts());
                }
            }
        }
        return next;
    }

    private boolean mayApply(@Nullable String constraint, Map<String, Object> remedy) {
        return remedy.entrySet().stream().allMatch(each -> settings.allows(constraint, each.getKey(), each.getValue()))
                && remedy.entrySet().stream()
                        .anyMatch(each -> !settings.has(constraint, each.getKey(), each.getValue())
                                && !settings.states(constraint, each.getKey(), each.getValue()))
                && (!remedy.containsKey("shape")
                        || FirstChoices.againstSmooth(settings, constraint).isEmpty());
    }

    /** Where no gain can be shown, the optimistic plan is the one that more data could most likely justify. */
    private Result.@Nullable Trial trial(Result result) {
        Claim claim = result.claim();
        if (claim == null
                || !claim.showsNoGain()
                || claim.kind() == Claim.Kind.BEST_CASE
                || !sent.estimatedConstraints().isEmpty()) {
            return null;
        }
        Request request = settings.request();
        Method optimistic = request.method().toBuilder()
                .outlook(Outlook.OPTIMISTIC)
                .radius(Radius.FULL)
                .build();
        Result best = orFailure(() -> solve(request.withMethod(optimistic), "`outlook: optimistic`"));
        return best.solution() == null
                        || best.expected() == null
                        || best.objective() == null
                        || best.solution().equals(result.solution())
                ? null
                : new Result.Trial(best.solution(), best.expected(), best.objective());
    }

    private Result solve(AutoSettings next) {
        return solve(next.request(), next.changesFrom(settings));
    }

    private Result solve(Request request, String changes) {
        job.restart(new Progress.Attempt(++attempts, changes));
        return new SolvePipeline(request, job).run();
    }

    /** A later attempt that the table cannot carry leaves the earlier answer standing, with its doubts. */
    private Result orFailure(Supplier<Result> attempt) {
        try {
            return attempt.get();
        } catch (Rejection | ArithmeticException unfit) {
            return Result.failed(sent.id(), String.valueOf(unfit.getMessage()));
        }
    }

    private Result finish(Result result, Result.@Nullable Trial trial) {
        return new ResultFields(result)
                .with("chosen", settings.chosen())
                .with("trial", trial)
                .with(
                        "warnings",
                        result.warnings().stream()
                                .map(each -> isStopped(result) ? each : withoutTriedAdvice(each))
                                .toList())
                .with("seconds", job.seconds())
                .build();
    }

    /** To advise a remedy that has failed would send the planner in a circle. */
    private Warning withoutTriedAdvice(Warning warning) {
        if (warning.remedy().isEmpty() || !tried.contains(new Remedy(warning.constraint(), warning.code()))) {
            return warning;
        }
        String advice = " The usual remedy was tried and did not help. More rows, with amounts near this plan, may.";
        return new Warning(warning.code(), warning.facts() + advice, warning.doubt(), Map.of(), warning.constraint());
    }

    /** The earlier result, which says so if the attempt after it was cut short. */
    private static Result stoppedLike(Result later, Result earlier) {
        return isStopped(later)
                ? new ResultFields(earlier).with("status", later.status()).build()
                : earlier;
    }

    private static boolean isStopped(Result result) {
        return result.status() == Status.TIME_LIMIT || result.status() == Status.CANCELLED;
    }

    private static boolean lacksRoom(Result result) {
        return result.warnings().stream().anyMatch(warning -> NO_ROOM.contains(warning.code()));
    }
}

package dev.hedgerow.region;

import dev.hedgerow.fit.Design;
import dev.hedgerow.fit.Refit;
import dev.hedgerow.fit.Refitter;
import dev.hedgerow.fit.Sample;
import dev.hedgerow.fit.SquaresBatch;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Progress;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Estimator;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refits many samples in parallel, a wave at a time. Each replicate has its own random stream and the waves are summed
 * in order, so the threads cannot change the result, and only one wave's refits are held.
 */
final class Resampling {
    /** A progress event for each 5%. */
    private static final int REPORTS = 20;

    private static final int LONGEST_WAVE = 500;

    /** A replicate that is singular this often in a row shows that most samples are. */
    private static final int DRAWS = 64;

    /** Singular samples that are let through beyond one for each replicate, since few replicates say little. */
    private static final int SPARE_DRAWS = 20;

    private final Design design;
    private final Sampler sampler;
    private final Job job;
    private final Supplier<Lane> newLane;
    private final @Nullable Lane[] lanes;
    private final @Nullable SquaresBatch batch;
    private byte[][] counts = {};
    private int redrawn;

    private record Lane(Refitter refitter, Sample sample) {}

    /** A replicate's last refit, after so many singular ones; {@code unseen} is the direction that one missed. */
    private record Replicate(Refit refit, int singular, double @Nullable [] unseen) {}

    /** The spread is the variance of a refit about the full fit, over the full fit's own. */
    Resampling(Design design, Estimator estimator, double[] residuals, Sampler sampler, double spread, Job job) {
        Supplier<Refitter> refitters = Refitter.of(estimator, design.whitened(job), residuals, spread, job);
        this.design = design;
        this.sampler = sampler;
        this.job = job;
        this.newLane = () -> new Lane(refitters.get(), Sample.whole(residuals));
        this.lanes = new Lane[job.crew().lanes()];
        this.batch = estimator == Estimator.LS
                        && sampler.onlyCounts()
                        && design.data().parameters() <= SquaresBatch.MOST_PARAMETERS
                ? new SquaresBatch(design.whitened(job), residuals, job)
                : null;
    }

    Scatter run(int replicates, long seed) {
        SplittableRandom streams = new SplittableRandom(seed);
        Scatter scatter = Scatter.empty(design.data().parameters());
        Set<String> blamed = new LinkedHashSet<>();
        job.report(Progress.resampling(0, replicates));
        int longest =
                batch == null ? LONGEST_WAVE : SquaresBatch.size(design.data().rows());
        int done = 0;
        for (int report = 1; report <= REPORTS; report++) {
            int target = (int) (((long) report * replicates + REPORTS - 1) / REPORTS);
            while (done < target) {
                for (Replicate replicate : wave(done, Math.min(longest, target - done), streams)) {
                    job.checkpoint();
                    judge(replicate, replicates, blamed);
                    scatter.add(replicate.refit().shift(), ++done);
                    job.add(Job.Count.REPLICATES, 1);
                }
                if (done == target) {
                    job.report(Progress.resampling(done, replicates));
                }
            }
        }
        if (redrawn > 0) {
            String problem = redrawn + " resamples were singular and were drawn again: few rows tell the cost of "
                    + Words.list(blamed) + ", so the region may be too small there.";
            job.warn("singular_resamples", problem + " Try region f, or add such rows.");
        }
        return scatter;
    }

    private List<Replicate> wave(int first, int count, SplittableRandom streams) {
        List<SplittableRandom> randoms =
                Stream.generate(streams::split).limit(count).toList();
        Replicate[] wave = new Replicate[count];
        Refit[] together = batch == null ? null : batch.refit(counts(first, randoms));
        long parameters = design.data().parameters();
        long work = together != null ? 0 : (long) count * design.data().rows() * (parameters * parameters + 20);
        job.crew().forEach(count, work, (lane, index) -> {
            Supplier<Refit> next =
                    () -> lane(lane).refitter().refit(draw(lane(lane), first + index, randoms.get(index)));
            wave[index] = replicate(together == null ? next.get() : together[index], next);
        });
        return Arrays.asList(wave);
    }

    /** No row is drawn 128 times but by a chance below 1e-200. */
    private byte[][] counts(int first, List<SplittableRandom> randoms) {
        if (counts.length != randoms.size()) {
            counts = new byte[randoms.size()][design.data().rows()];
        }
        boolean plain = sampler instanceof Sampler.Pairs && design.data().rare().isEmpty();
        job.crew().forEach(counts.length, 4L * counts.length * design.data().rows(), (lane, index) -> {
            if (plain) {
                Sampler.Pairs.count(randoms.get(index), counts[index]);
                return;
            }
            double[] weights =
                    draw(lane(lane), first + index, randoms.get(index)).weights();
            byte[] own = counts[index];
            for (int i = 0; i < own.length; i++) {
                own[i] = (byte) weights[i];
            }
        });
        return counts;
    }

    private Sample draw(Lane lane, int number, SplittableRandom random) {
        sampler.draw(number, random, lane.sample());
        sampler.represent(design.data().rare(), random, lane.sample());
        return lane.sample();
    }

    private Lane lane(int number) {
        Lane lane = lanes[number];
        if (lane == null) {
            lane = newLane.get();
            lanes[number] = lane;
        }
        return lane;
    }

    private Replicate replicate(Refit first, Supplier<Refit> next) {
        double[] unseen = null;
        Refit refit = first;
        for (int singular = 0; ; singular++, refit = next.get()) {
            unseen = refit.singular() ? refit.shift() : unseen;
            if (!refit.singular() || singular == DRAWS || !sampler.isRandom()) {
                return new Replicate(refit, singular, unseen);
            }
        }
    }

    private void judge(Replicate replicate, int replicates, Set<String> blamed) {
        if (replicate.unseen() == null) {
            return;
        }
        List<String> names = design.namesAlong(replicate.unseen());
        if (!sampler.isRandom()) {
            throw Jackknife.lone(design.data().panel() == null ? "row" : "group", names);
        }
        blamed.addAll(names);
        job.add(Job.Count.SINGULAR_RESAMPLES, replicate.singular());
        redrawn += replicate.singular();
        if (replicate.refit().singular() || redrawn > replicates + SPARE_DRAWS) {
            throw new Rejection(
                    ErrorCode.COLLINEAR_OBSERVATIONS,
                    "/observations",
                    "Most resamples are singular: too few rows tell the cost of " + Words.list(blamed)
                            + ". Use region f, add such rows, or list those costs in `known`.");
        }
    }
}

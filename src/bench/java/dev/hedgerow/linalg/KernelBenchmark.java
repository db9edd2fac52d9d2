package dev.hedgerow.linalg;

import dev.hedgerow.fit.Design;
import dev.hedgerow.fit.Fit;
import dev.hedgerow.fit.Refit;
import dev.hedgerow.fit.Refitter;
import dev.hedgerow.fit.Regressions;
import dev.hedgerow.fit.Sample;
import dev.hedgerow.job.Job;
import dev.hedgerow.method.Estimator;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The inner kernels, on a table of 2,000 rows and 20 columns. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
    private static final int ROWS = 2_000;
    private static final int COLUMNS = 20;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[][] x =
            Stream.generate(() -> random.doubles(ROWS).toArray()).limit(COLUMNS).toArray(double[][]::new);

    private final Gram squares = new Gram(ROWS, COLUMNS);
    private final double[] scales = random.doubles(ROWS).toArray();

    private final RealMatrix matrix = MatrixUtils.createRealMatrix(x).transpose();
    private final RealMatrix gram = matrix.transpose().multiply(matrix);
    private final Job job = new Job();
    private final Sample sample;
    private final Refitter lad;

    public KernelBenchmark() {
        List<String> names = IntStream.range(0, COLUMNS).mapToObj(j -> "x" + j).toList();
        double[] errors =
                DoubleStream.generate(random::nextGaussian).limit(ROWS).toArray();
        Fit fit = Regressions.leastDeviation(
                new Design(Regressions.of(names, List.of(x), errors, false), job).leastSquares(), job);
        sample = Sample.whole(fit.residuals());
        Arrays.setAll(sample.weights(), i -> 2 * random.nextInt(2));
        lad = Refitter.of(Estimator.LAD, fit.design().whitened(job), fit.residuals(), 1, job)
                .get();
    }

    @Benchmark
    public double[][] gram() {
        return squares.of(x, scales, job);
    }

    @Benchmark
    public double[][] qr() {
        return TallQr.of(x, job);
    }

    @Benchmark
    public RealMatrix commonsQr() {
        return new QRDecomposition(matrix).getR();
    }

    @Benchmark
    public RealMatrix commonsDots() {
        return matrix.transpose().multiply(matrix);
    }

    @Benchmark
    public int cholesky() {
        return Triangular.factor(gram.getData(), 0, job);
    }

    @Benchmark
    public RealMatrix commonsCholesky() {
        return new CholeskyDecomposition(gram).getLT();
    }

    @Benchmark
    public Refit ladRefit() {
        return lad.refit(sample);
    }
}

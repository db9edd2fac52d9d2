package dev.hedgerow.solve;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.evidence.TableSurvey;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Relocation;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.RegionFamily;
import dev.hedgerow.region.Regions;
import java.util.List;
import java.util.function.Supplier;

/**
 * An estimated constraint's fit.
 *
 * @param place its place among the model's constraints
 * @param path its table's place in the request
 */
record ConstraintFit(String name, int place, String path, LinearRow row, Evidence evidence, RowFit fit) {

    static ConstraintFit of(
            String name, Evidence evidence, Method method, LinearProgram model, List<Variable> costless, Job job) {
        String parent = "/estimatedConstraints" + Words.step(name);
        int place = LinearRow.placeOf(name, model);
        LinearRow row = LinearRow.constraint(costless, model.constraints().get(place));
        String path = parent + (evidence instanceof Samples ? "/samples" : "/observations");
        return new ConstraintFit(name, place, path, row, evidence, naming(name, path, job, () -> {
            RowFit fit = row.fit(evidence, method, job);
            row.checkColumns(model, evidence, fit, job);
            return fit;
        }));
    }

    /** What the request's estimated constraints share. Most jobs have none, and are spared the copy. */
    static List<Variable> sharedVariables(Request request) {
        return request.estimatedConstraints().isEmpty() ? List.of() : LinearRow.costless(request.model());
    }

    static TableSurvey survey(String name, Observations table, LinearProgram model, List<Variable> costless, Job job) {
        LinearRow row = LinearRow.constraint(costless, model.constraints().get(LinearRow.placeOf(name, model)));
        String path = "/estimatedConstraints" + Words.step(name) + "/observations";
        return naming(name, path, job, () -> TableSurvey.of(row, table, job));
    }

    RegionFamily draw(Job job) {
        return naming(job, () -> {
            Regions.warnIfUncalibrated(fit.method(), job);
            RegionFamily regions = fit.drawRegions();
            row.checkStatedCosts(fit, regions.unit(), job);
            return regions;
        });
    }

    /** Does work whose warnings and rejections should name this constraint. */
    <T> T naming(Job job, Supplier<T> work) {
        return naming(name, path, job, work);
    }

    private static <T> T naming(String name, String path, Job job, Supplier<T> work) {
        return job.concerning(name, () -> Relocation.of(path, Words.inConstraint(name), work));
    }
}

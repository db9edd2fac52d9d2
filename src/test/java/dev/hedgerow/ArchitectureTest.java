package dev.hedgerow;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the bottom up: a package may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "job", "linalg", "method", "model", "fit", "region", "lp", "search", "solve", "format", "study", "service",
            "cli");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.hedgerow");

    @Test
    void importsPointDown() {
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            String[] above =
                    LAYERS.stream().skip(layer + 1).map(ArchitectureTest::tree).toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(tree(LAYERS.get(layer)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(above)
                    .check(PRODUCT);
        }
    }

    @Test
    void everyClassIsInALayerAndCheckedForNullness() {
        assertThat(PRODUCT).allSatisfy(type -> {
            assertThat(type.getPackageName().split("\\.")[2]).isIn(LAYERS);
            assertThat(type.getPackage().isAnnotatedWith(NullMarked.class))
                    .as(type.getPackageName())
                    .isTrue();
        });
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.hedgerow.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyTheDoorsKnowTheFrameworks() {
        noClasses()
                .that()
                .resideOutsideOfPackages(tree("cli"), tree("service"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..",
                        "io.smallrye..",
                        "io.micrometer..",
                        "org.apache.kafka..",
                        "kafka..",
                        "jakarta..",
                        "picocli..")
                .check(PRODUCT);
    }

    @Test
    void onlyLpKnowsOrTools() {
        noClasses()
                .that()
                .resideOutsideOfPackage(tree("lp"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.google.ortools..")
                .check(PRODUCT);
    }

    private static String tree(String layer) {
        return "dev.hedgerow." + layer + "..";
    }
}

package dev.hedgerow;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.hedgerow.job.Api;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the bottom up: a package may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "cone",
            "job",
            "linalg",
            "method",
            "model",
            "fit",
            "region",
            "evidence",
            "lp",
            "search",
            "solve",
            "format",
            "report",
            "study",
            "service",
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

    @Test
    void theApiReachesNoOtherTypeOfOurs() {
        List<JavaClass> reached = PRODUCT.stream()
                .filter(type -> isApi(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .filter(type -> type.getPackageName().startsWith("dev.hedgerow"))
                .toList();

        assertThat(reached).isNotEmpty().filteredOn(type -> !isApi(type)).isEmpty();
    }

    /** Below the command, a message names a setting between backticks, and {@code Advice} words it. */
    @Test
    void onlyTheCommandAndAdviceNameFlags() throws IOException {
        Path root = Path.of("src/main/java/dev/hedgerow");
        List<String> exempt = List.of("cli", "report/Advice.java");
        Pattern flag = Pattern.compile("(?<![\\w-])--[a-z]{2,}(?![\\w\\[])|\"--\" \\+");
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (exempt.stream().noneMatch(root.relativize(file)::startsWith)) {
                    flag.matcher(Files.readString(file))
                            .results()
                            .forEach(match -> found.add(file + ": " + match.group()));
                }
            }
        }
        assertThat(found).isEmpty();
    }

    /** The service's frameworks call some classes by name. */
    @Test
    void aTypeOutsideTheApiIsPublicOnlyIfAnotherPackageUsesIt() {
        assertThat(PRODUCT.stream()
                        .filter(type -> type.isTopLevelClass()
                                && type.getModifiers().contains(JavaModifier.PUBLIC)
                                && !isApi(type))
                        .filter(type -> !type.isAnnotation()
                                && !List.of("Main", "RunningJobsAssignor", "SendFailureFilter")
                                        .contains(type.getSimpleName()))
                        .filter(type -> type.getDirectDependenciesToSelf().stream()
                                .map(Dependency::getOriginClass)
                                .allMatch(user -> user.getPackage().equals(type.getPackage())))
                        .filter(type -> type.getRawInterfaces().stream()
                                .noneMatch(parent -> parent.reflect().isSealed()))
                        .filter(type -> type.getDirectDependenciesToSelf().stream()
                                .noneMatch(use -> isInPublicSignature(type, use.getOriginClass()))))
                .isEmpty();
    }

    private static boolean isInPublicSignature(JavaClass type, JavaClass user) {
        return !user.equals(type)
                && user.getModifiers().contains(JavaModifier.PUBLIC)
                && (user.isAssignableTo(type.getName())
                        || user.getMembers().stream()
                                .anyMatch(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                                        && member.getAllInvolvedRawTypes().contains(type)));
    }

    private static boolean isApi(JavaClass type) {
        return type.isAnnotatedWith(Api.class)
                || type.getEnclosingClass().filter(ArchitectureTest::isApi).isPresent();
    }

    private static String tree(String layer) {
        return "dev.hedgerow." + layer + "..";
    }
}

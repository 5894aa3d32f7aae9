package org.dcdd.harness;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.dcdd");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInAnyPackage("org.dcdd..")
                .layer("zone")
                .definedBy("org.dcdd.zone..")
                .layer("diagram")
                .definedBy("org.dcdd.diagram..")
                .layer("model")
                .definedBy("org.dcdd.model..")
                .layer("checker")
                .definedBy("org.dcdd.semantics..", "org.dcdd.runtime..", "org.dcdd.engine..")
                .layer("protocol")
                .definedBy("org.dcdd.protocol..")
                .layer("api")
                .definedBy("org.dcdd.api..")
                .layer("job")
                .definedBy("org.dcdd.job..")
                .layer("library")
                .definedBy("org.dcdd.library..")
                .layer("config")
                .definedBy("org.dcdd.config..")
                .layer("example")
                .definedBy("org.dcdd.example..")
                .layer("actors")
                .definedBy("org.dcdd.actors..")
                .layer("cli")
                .definedBy("org.dcdd.cli..")
                .layer("harness")
                .definedBy("org.dcdd.harness.cluster..", "org.dcdd.harness.faults..", "org.dcdd.harness.fuzz..")
                .layer("oracle")
                .definedBy("org.dcdd.harness.oracle..")
                .whereLayer("zone")
                .mayNotAccessAnyLayer()
                .whereLayer("model")
                .mayNotAccessAnyLayer()
                .whereLayer("config")
                .mayNotAccessAnyLayer()
                .whereLayer("protocol")
                .mayOnlyAccessLayers("config", "api")
                .whereLayer("api")
                .mayNotAccessAnyLayer()
                .whereLayer("job")
                .mayOnlyAccessLayers("api", "zone", "diagram", "model", "checker")
                .whereLayer("example")
                .mayOnlyAccessLayers("protocol", "library", "api")
                .whereLayer("library")
                .mayOnlyAccessLayers("api", "job", "model", "checker")
                .whereLayer("oracle")
                .mayNotAccessAnyLayer()
                .whereLayer("diagram")
                .mayOnlyAccessLayers("zone")
                .whereLayer("checker")
                .mayOnlyAccessLayers("zone", "diagram", "model")
                .whereLayer("actors")
                .mayOnlyBeAccessedByLayers("cli", "harness")
                .whereLayer("cli")
                .mayOnlyBeAccessedByLayers("harness")
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.dcdd.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void noEngineUsesAnother() {
        List<String> engines =
                List.of("org.dcdd.engine.zones", "org.dcdd.engine.backward", "org.dcdd.engine.saturation");
        for (String engine : engines) {
            noClasses()
                    .that()
                    .resideInAPackage(engine)
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(engines.stream()
                            .filter(other -> !other.equals(engine))
                            .toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void akkaStaysOutOfTheAlgorithms() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.dcdd.actors", "org.dcdd.protocol..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("akka..", "scala..")
                .check(CLASSES);
    }

    @Test
    void theInterpreterThatReplaysTracesSharesNoZoneCode() {
        noClasses()
                .that()
                .resideInAnyPackage("org.dcdd.semantics.replay..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.dcdd.zone..",
                        "org.dcdd.diagram..",
                        "org.dcdd.semantics.symbolic..",
                        "org.dcdd.semantics.analysis..")
                .check(CLASSES);
    }
}

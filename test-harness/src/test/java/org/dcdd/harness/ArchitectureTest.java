package org.dcdd.harness;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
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
                .layer("semantics").definedBy("org.dcdd.semantics..").layer("runtime").definedBy("org.dcdd.runtime..").layer("engines").definedBy("org.dcdd.engine..")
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
                .mayOnlyAccessLayers("api", "zone", "diagram", "model", "semantics", "runtime", "engines")
                .whereLayer("example")
                .mayOnlyAccessLayers("protocol", "library", "api")
                .whereLayer("library")
                .mayOnlyAccessLayers("api", "job", "model", "runtime")
                .whereLayer("oracle")
                .mayNotAccessAnyLayer()
                .whereLayer("diagram")
                .mayOnlyAccessLayers("zone")
                .whereLayer("semantics").mayOnlyAccessLayers("zone", "diagram", "model").whereLayer("runtime").mayOnlyAccessLayers("zone", "diagram", "model", "semantics").whereLayer("engines").mayOnlyAccessLayers("zone", "diagram", "model", "semantics", "runtime")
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
        slices().matching("org.dcdd.engine.(*)..").should().notDependOnEachOther().check(CLASSES);
    }

    @Test
    void onlyTheListOfEnginesNamesOne() {
        noClasses().that().resideOutsideOfPackages("org.dcdd.engine..", "org.dcdd.harness..").and().doNotHaveFullyQualifiedName("org.dcdd.job.Engines")
                .should().dependOnClassesThat().resideInAPackage("org.dcdd.engine..").check(CLASSES);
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

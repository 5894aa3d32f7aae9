package org.dcdd.harness;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.dcdd");

    /** Each row has a package under {@code org.dcdd}, and then all others that it may use. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            zone           |
            model          |
            api            |
            config         |
            harness.oracle |
            diagram        | zone
            semantics      | zone diagram model api
            runtime        | zone diagram model semantics api
            engine         | zone diagram model semantics runtime api
            job            | zone diagram model semantics runtime engine api
            library        | model runtime api job
            protocol       | api config
            actors         | zone diagram model runtime api job config protocol
            cli            | zone diagram model semantics runtime api job config protocol actors
            example        | api library protocol
            """)
    void modulesDependOneWay(String module, String used) {
        String[] allowed = (module + " " + Objects.toString(used, "")).split(" ");
        noClasses()
                .that()
                .resideInAPackage("org.dcdd." + module + "..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.dcdd..")
                        .and(resideOutsideOfPackages(Stream.of(allowed)
                                .map(name -> "org.dcdd." + name + "..")
                                .toArray(String[]::new))))
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.dcdd.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void noEngineUsesAnother() {
        slices().matching("org.dcdd.engine.(*)..")
                .should()
                .notDependOnEachOther()
                .check(CLASSES);
    }

    @Test
    void onlyTheListOfEnginesNamesOne() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.dcdd.engine..", "org.dcdd.harness..")
                .and()
                .doNotHaveFullyQualifiedName("org.dcdd.job.Engines")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.dcdd.engine..")
                .check(CLASSES);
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

    /** The caller of a search may be a thread of that pool, and is blocked until the search ends. */
    @Test
    void noSearchWaitsForTheCommonPool() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.dcdd.harness..")
                .should()
                .callMethodWhere(target(nameMatching("parallel(Prefix|SetAll|Sort|Stream)?")))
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

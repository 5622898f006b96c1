package dev.quintet.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.quintet.core.sim.AkaAlgorithm;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The module table of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.matches(Pattern.compile(".*/test(-classes)?/.*")))
            .importPackages("dev.quintet");

    @Test
    void importsRunOneWay() {
        var modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String name : List.of("cli", "server", "hlr", "peer", "service", "card", "wire", "core")) {
            modules = modules.layer(name).definedBy("dev.quintet." + name + "..");
        }
        modules.whereLayer("server")
                .mayOnlyAccessLayers("service", "wire", "core")
                .whereLayer("hlr")
                .mayOnlyAccessLayers("service", "wire", "core")
                .whereLayer("peer")
                .mayOnlyAccessLayers("card", "wire", "core")
                .whereLayer("service")
                .mayOnlyAccessLayers("core")
                .whereLayer("card")
                .mayOnlyAccessLayers("core")
                .whereLayer("wire")
                .mayOnlyAccessLayers("core")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.quintet.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theEapServiceKnowsNoRadius() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.quintet.server.engine..",
                        "dev.quintet.server.store..",
                        "dev.quintet.server.session..",
                        "dev.quintet.server.eap..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..radius..")
                .check(CLASSES);
    }

    @Test
    void theProtocolCoreHasNoSocketsFilesOrFrameworks() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.quintet.core..", "dev.quintet.server.eap..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.net..",
                        "java.nio.file..",
                        "java.sql..",
                        "java.time..",
                        "io.netty..",
                        "org.springframework..")
                .check(CLASSES);
    }

    @Test
    void commandsWriteFilesThroughOutputFile() {
        noClasses()
                .that()
                .resideInAPackage("dev.quintet.cli..")
                .and()
                .doNotHaveSimpleName("OutputFile")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "writes a file",
                        call -> call.getTargetOwner().isEquivalentTo(Files.class)
                                && call.getName().matches("write.*|newOutputStream|newBufferedWriter|copy|move")))
                .check(CLASSES);
    }

    @Test
    void thePeerHasNoSpring() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.quintet.peer..", "dev.quintet.card..", "dev.quintet.wire..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework..")
                .check(CLASSES);
    }

    @Test
    void theServerNeverHoldsASubscribersKey() {
        noClasses()
                .that()
                .resideInAPackage("dev.quintet.server..")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(AkaAlgorithm.class)
                .check(CLASSES);
    }
}

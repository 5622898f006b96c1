package dev.quintet.cli.conformance;

import dev.quintet.cli.common.Exit;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.peer.conformance.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The flags that choose cases. */
final class CaseFilter {
    @Option(
            names = "--method",
            paramLabel = "M",
            split = ",",
            description = "Try only these of sim, aka and aka-prime. Default: all.")
    private List<EapMethod> methods = new ArrayList<>();

    @Option(
            names = "--only",
            paramLabel = "NAME",
            split = ",",
            description = "Run only these cases. Whole parts of a name match: radius, reauth, aka.error.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--skip", paramLabel = "NAME", split = ",", description = "Leave out these cases.")
    private List<String> skip = new ArrayList<>();

    List<EapMethod> methods(boolean gsmOnly) {
        List<EapMethod> possible = gsmOnly ? List.of(EapMethod.SIM) : List.of(EapMethod.values());
        if (!possible.containsAll(methods)) {
            throw Exit.BAD_INPUT.because("A 2G SIM can only run --method sim.");
        }
        return methods.isEmpty() ? possible : methods.stream().distinct().toList();
    }

    List<Case> select(List<EapMethod> tried) {
        List<Case> all = Case.all();
        for (String name : Stream.concat(only.stream(), skip.stream()).toList()) {
            if (all.stream().noneMatch(subject -> matches(subject, List.of(name)))) {
                throw Exit.BAD_INPUT.because(
                        "No case matches \"" + Octets.utf8(name).printable() + "\". See --list.");
            }
        }
        List<Case> chosen = all.stream()
                .filter(subject -> subject.method().map(tried::contains).orElse(true))
                .filter(subject -> (only.isEmpty() || matches(subject, only)) && !matches(subject, skip))
                .toList();
        if (chosen.isEmpty()) {
            throw Exit.BAD_INPUT.because("--method, --only and --skip leave no case to run.");
        }
        return chosen;
    }

    private static boolean matches(Case subject, List<String> names) {
        return names.stream().anyMatch(name -> ("." + subject.name() + ".").contains("." + name + "."));
    }
}

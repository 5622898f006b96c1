package dev.quintet.peer.conformance;

import dev.quintet.core.eap.EapMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One rule of one RFC, and the exchange that shows whether a server keeps it. */
public final class Case {
    public enum Level {
        MUST,
        SHOULD
    }

    private final String name;
    private final Optional<EapMethod> method;
    private final Level level;
    private final String source;
    private final String rule;
    private final Consumer<Trial> script;

    Case(String name, Optional<EapMethod> method, Level level, String source, String rule, Consumer<Trial> script) {
        this.name = name;
        this.method = method;
        this.level = level;
        this.source = source;
        this.rule = rule;
        this.script = script;
    }

    /** Every case, in the order of a run. */
    public static List<Case> all() {
        List<Case> all = new ArrayList<>();
        Group radius = new Group("radius", Optional.empty(), all);
        ReplyCases.addTo(radius);
        RequestCases.addTo(radius);
        DiscardCases.addTo(radius);
        EapCases.addTo(new Group("eap", Optional.empty(), all));
        for (EapMethod method : EapMethod.values()) {
            Group group = new Group(method.id(), Optional.of(method), all);
            ChallengeCases.addTo(group);
            if (method == EapMethod.SIM) {
                SimCases.addTo(group);
            } else {
                AkaCases.addTo(group, method);
            }
            ErrorCases.addTo(group);
            IdentityCases.addTo(group);
            ReauthCases.addTo(group);
        }
        return List.copyOf(all);
    }

    /** Such as {@code aka.error.wrong-mac}. */
    public String name() {
        return name;
    }

    /** The first part of the name: {@code radius}, {@code eap} or a method. */
    public String group() {
        return name.substring(0, name.indexOf('.'));
    }

    /** Empty if any method will do. */
    public Optional<EapMethod> method() {
        return method;
    }

    public Level level() {
        return level;
    }

    /** The RFC and its section. */
    public String source() {
        return source;
    }

    public String rule() {
        return rule;
    }

    void run(Trial trial) {
        script.accept(trial);
    }

    @Override
    public String toString() {
        return name;
    }
}

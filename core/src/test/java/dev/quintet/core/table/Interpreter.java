package dev.quintet.core.table;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs one case of a table. A test adds the directives of its subject to {@code define} and the two matches. */
public final class Interpreter {
    /** A directive with a result, which the next line must match. A refusal's result is {@code error: COMPLAINT}. */
    public interface Action {
        Object run(Arguments arguments) throws MalformedException;
    }

    private final Map<String, Octets> names = new HashMap<>();
    private final Map<String, Consumer<Arguments>> settings = new HashMap<>();
    private final Map<String, Action> actions = new HashMap<>();
    private String result;

    Interpreter() {
        setting("define", arguments -> {
            String name = arguments.word();
            if (!name.matches("[A-Z][A-Z0-9_]*") || names.put(name, arguments.bytes()) != null) {
                throw new IllegalArgumentException(name + " must be a new name in capitals");
            }
        });
    }

    /** Adds a directive without a result. */
    public void setting(String directive, Consumer<Arguments> setting) {
        settings.put(directive, setting);
    }

    public void action(String directive, Action action) {
        actions.put(directive, action);
    }

    void run(List<Line> lines) {
        for (Line line : lines) {
            try {
                run(line);
            } catch (RuntimeException e) {
                throw line.failure(e.getMessage(), e);
            }
        }
        Line last = lines.get(lines.size() - 1);
        if (!isMatch(last)) {
            throw last.failure("a case must end with a match", null);
        }
    }

    private void run(Line line) {
        Arguments arguments = new Arguments(line.argument(), names);
        if (isMatch(line)) {
            match(
                    line,
                    line.directive().equals("match")
                            ? line.argument()
                            : arguments.bytes().hex());
            return;
        }
        if (result != null) {
            throw line.failure("the result before this line was not matched: " + result, null);
        }
        if (settings.containsKey(line.directive())) {
            settings.get(line.directive()).accept(arguments);
        } else if (actions.containsKey(line.directive())) {
            result = resultOf(actions.get(line.directive()), arguments);
        } else {
            throw line.failure("unknown directive " + line.directive(), null);
        }
        if (arguments.hasMore()) {
            throw line.failure("unused argument " + arguments.word(), null);
        }
    }

    private void match(Line line, String expected) {
        if (result == null) {
            throw line.failure("there is no result to match", null);
        }
        if (!result.equals(expected)) {
            throw line.failure("\nexpected: " + expected + "\n but was: " + result, null);
        }
        result = null;
    }

    private static boolean isMatch(Line line) {
        return line.directive().equals("match") || line.directive().equals("match-bytes");
    }

    private static String resultOf(Action action, Arguments arguments) {
        try {
            return action.run(arguments).toString();
        } catch (MalformedException e) {
            return "error: " + e.problem();
        }
    }
}

package dev.quintet.e2e.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A child process, with its output in files. It runs in an empty folder, without the caller's Quintet settings. */
public final class Program implements AutoCloseable {
    private static final Set<Program> running = ConcurrentHashMap.newKeySet();

    public record Result(int exit, String out, String err) {
        public String output() {
            return out + err;
        }

        public Result expect(int code) {
            assertThat(exit).as("the exit code, after:%n%s%s", out, err).isEqualTo(code);
            return this;
        }

        public JsonNode json() {
            return JsonMapper.shared().readTree(out);
        }
    }

    private final Path folder = Scratch.folder();
    private final Process process;

    private Program(Map<String, String> environment, List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(Scratch.folder().toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("QUINTET_") || name.startsWith("SPRING_"));
        builder.environment().putAll(environment);
        process = Scratch.unchecked(builder::start);
        running.add(this);
    }

    /** The arguments may be lists, which are flattened, and anything else, which is taken as text. */
    public static Program start(Map<String, String> environment, Object... command) {
        return new Program(environment, flatten(command));
    }

    public static Result run(Object... command) {
        return start(Map.of(), command).finish();
    }

    public static List<String> flatten(Object... parts) {
        return Stream.of(parts)
                .flatMap(part ->
                        part instanceof List<?> list ? flatten(list.toArray()).stream() : Stream.of(part.toString()))
                .toList();
    }

    static void stopAll() {
        List.copyOf(running).forEach(Program::close);
    }

    public Result finish() {
        return finish(Scratch.PATIENCE);
    }

    public Result finish(Duration patience) {
        try (Program program = this) {
            Scratch.await(patience, () -> "the end of:\n" + output(), () -> process.waitFor(1, TimeUnit.SECONDS));
            return new Result(program.process.exitValue(), read("out"), read("err"));
        }
    }

    public Program type(String input) {
        return Scratch.unchecked(() -> {
            try (OutputStream stdin = process.getOutputStream()) {
                stdin.write(input.getBytes(UTF_8));
            }
            return this;
        });
    }

    /** Standard output, then standard error, so far. */
    public String output() {
        return read("out") + read("err");
    }

    public Program awaitOutput(String text) {
        Scratch.await(() -> "\"" + text + "\" in:\n" + output(), () -> !process.isAlive() || output().contains(text));
        assertThat(output()).contains(text);
        return this;
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** SIGKILL. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        process.destroy();
        if (!Scratch.unchecked(() -> process.waitFor(30, TimeUnit.SECONDS))) {
            kill();
        }
        running.remove(this);
    }

    private String read(String name) {
        return Scratch.unchecked(() -> new String(Files.readAllBytes(folder.resolve(name)), UTF_8));
    }
}

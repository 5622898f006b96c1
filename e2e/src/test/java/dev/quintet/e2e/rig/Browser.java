package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Headless Chromium, driven by W3C WebDriver. Elements are named by CSS selectors, and every look waits for its element. */
public final class Browser implements AutoCloseable {
    public static final String ENTER = "\uE007";
    public static final String TAB = "\uE004";
    public static final String ESCAPE = "\uE00C";
    public static final String LEFT = "\uE012";

    private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

    public final Path downloads = Scratch.folder();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Program driver;
    private final String session;

    public Browser() {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1440,1000",
                "--user-data-dir=" + Scratch.folder()));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        Map<String, Object> chromium = Map.of(
                "binary", Tools.require("chromium", "chromium"),
                "args", flags,
                "prefs", Map.of("download.default_directory", downloads.toString()));
        int port = Scratch.port();
        driver = Program.start(Map.of(), Tools.require("chromedriver", "chromium-driver"), "--port=" + port)
                .awaitOutput("started successfully");
        String sessions = "http://127.0.0.1:" + port + "/session";
        Map<String, Object> wanted =
                Map.of("goog:chromeOptions", chromium, "goog:loggingPrefs", Map.of("browser", "ALL"));
        session = sessions + "/"
                + succeeded(call("POST", sessions, Map.of("capabilities", Map.of("alwaysMatch", wanted))))
                        .path("sessionId")
                        .asString();
    }

    /** Loads the page afresh, also where only the fragment differs. */
    public Browser open(String url) {
        post("/url", Map.of("url", "about:blank"));
        post("/url", Map.of("url", url));
        return this;
    }

    public Browser click(String selector) {
        return act("css selector", selector, "/click", Map.of());
    }

    /** Clicks the last button or link with this text, which is a dialog's if one is open. */
    public Browser press(String text) {
        return act(
                "xpath",
                "(//*[self::button or self::a][normalize-space()=\"" + text + "\" or b=\"" + text + "\"])[last()]",
                "/click",
                Map.of());
    }

    /** Types into a field, picks a list's option, or gives a file's path to an upload. */
    public Browser type(String selector, Object text) {
        return act("css selector", selector, "/value", Map.of("text", text.toString()));
    }

    public Browser clear(String selector) {
        return act("css selector", selector, "/clear", Map.of());
    }

    /** Presses keys wherever the focus is. */
    public Browser keys(String keys) {
        List<Map<String, String>> strokes = keys.chars()
                .mapToObj(Character::toString)
                .flatMap(key -> Stream.of("keyDown", "keyUp").map(type -> Map.of("type", type, "value", key)))
                .toList();
        post("/actions", Map.of("actions", List.of(Map.of("type", "key", "id", "keyboard", "actions", strokes))));
        return this;
    }

    /** Presses Tab until the focus is on such an element. */
    public Browser tabTo(String selector) {
        awaitText(selector, "");
        for (int presses = 0;
                !script("return document.activeElement.matches(arguments[0])", selector)
                        .asBoolean();
                presses++) {
            assertThat(presses).as("presses of Tab to reach " + selector).isLessThan(80);
            keys(TAB);
        }
        return this;
    }

    /** The text that shows in each such element now. */
    public List<String> texts(String selector) {
        return script("return [...document.querySelectorAll(arguments[0])].map((node) => node.innerText)", selector)
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }

    /** The text of the first such element, once one shows {@code part}. */
    public String awaitText(String selector, String part) {
        List<String> found = new ArrayList<>();
        Scratch.await(
                () -> "\"" + part + "\" in " + selector + " of " + texts("body") + errors(),
                () -> found.addAll(texts(selector).stream()
                        .filter(text -> text.contains(part))
                        .toList()));
        return found.get(0);
    }

    public void awaitCount(String selector, int count) {
        Scratch.await(
                () -> count + " of " + selector + " in " + texts("body") + errors(),
                () -> texts(selector).size() == count);
    }

    public JsonNode script(String source, Object... arguments) {
        return post("/execute/sync", Map.of("script", source, "args", List.of(arguments)));
    }

    /** Sets the operating system's preference: light or dark. */
    public void prefer(String scheme) {
        Map<String, Object> media =
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme)));
        post("/goog/cdp/execute", Map.of("cmd", "Emulation.setEmulatedMedia", "params", media));
    }

    /** Uncaught exceptions and breaches of the content security policy since the last call. */
    public List<String> errors() {
        return post("/se/log", Map.of("type", "browser"))
                .valueStream()
                .filter(entry -> entry.path("level").asString().equals("SEVERE"))
                .filter(entry -> !entry.path("source").asString().equals("network"))
                .map(entry -> entry.path("message").asString())
                .toList();
    }

    private Browser act(String strategy, String selector, String action, Map<String, String> body) {
        AtomicReference<JsonNode> last = new AtomicReference<>();
        Scratch.await(
                () -> action + " on " + selector + ": " + last.get().path("message") + texts("body") + errors(), () -> {
                    last.set(call("POST", session + "/element", Map.of("using", strategy, "value", selector)));
                    if (last.get().has(ELEMENT)) {
                        last.set(call(
                                "POST",
                                session + "/element/" + last.get().path(ELEMENT).asString() + action,
                                body));
                    }
                    return !last.get().has("error");
                });
        return this;
    }

    private JsonNode post(String path, Object body) {
        return succeeded(call("POST", session + path, body));
    }

    private static JsonNode succeeded(JsonNode value) {
        assertThat(value.has("error"))
                .as("an error of WebDriver: %s", value.path("message"))
                .isFalse();
        return value;
    }

    private JsonNode call(String method, String url, Object body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .method(
                        method,
                        HttpRequest.BodyPublishers.ofString(JsonMapper.shared().writeValueAsString(body)))
                .build();
        return JsonMapper.shared()
                .readTree(Scratch.unchecked(() -> http.send(request, HttpResponse.BodyHandlers.ofString()))
                        .body())
                .path("value");
    }

    @Override
    public void close() {
        try (driver) {
            call("DELETE", session, Map.of());
        }
    }
}

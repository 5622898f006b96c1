package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.AddHasCdp;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.HasCdp;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.HttpCommandExecutor;
import org.openqa.selenium.remote.RemoteExecuteMethod;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.http.HttpClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Headless Chromium, driven by Selenium. Elements are named by CSS selectors, and every look waits for its element. */
public final class Browser implements AutoCloseable {
    public static final String ENTER = Keys.ENTER.toString();
    public static final String TAB = Keys.TAB.toString();
    public static final String ESCAPE = Keys.ESCAPE.toString();
    public static final String LEFT = Keys.LEFT.toString();

    public final Path downloads = Scratch.folder();

    private final Program chromedriver;
    private final RemoteWebDriver driver;
    private final HasCdp devTools;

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
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tools.require("chromium", "chromium"))
                .addArguments(flags)
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability(ChromeOptions.LOGGING_PREFS, Map.of(LogType.BROWSER, "ALL"));
        // Selenium's ChromeDriver class needs Selenium Manager, which downloads browsers and reports its use.
        int port = Scratch.port();
        chromedriver = Program.start(Map.of(), Tools.require("chromedriver", "chromium-driver"), "--port=" + port)
                .awaitOutput("started successfully");
        URL address = Scratch.unchecked(URI.create("http://127.0.0.1:" + port)::toURL);
        HttpClient http = HttpClient.Factory.createDefault().createClient(address);
        AddHasCdp cdp = new AddHasCdp();
        driver = new RemoteWebDriver(new HttpCommandExecutor(http, cdp.getAdditionalCommands(), address), options);
        devTools = cdp.getImplementation(options, new RemoteExecuteMethod(driver));
    }

    /** Loads the page afresh, also where only the fragment differs. */
    public Browser open(String url) {
        driver.get("about:blank");
        driver.get(url);
        return this;
    }

    public Browser click(String selector) {
        return act(By.cssSelector(selector), WebElement::click);
    }

    /** Clicks the last button or link with this text, which is a dialog's if one is open. */
    public Browser press(String text) {
        return act(
                By.xpath("(//*[self::button or self::a][normalize-space()=\"" + text + "\" or b=\"" + text
                        + "\"])[last()]"),
                WebElement::click);
    }

    /** Types into a field, picks a list's option, or gives a file's path to an upload. */
    public Browser type(String selector, Object text) {
        return act(By.cssSelector(selector), element -> element.sendKeys(text.toString()));
    }

    public Browser clear(String selector) {
        return act(By.cssSelector(selector), WebElement::clear);
    }

    /** Presses keys wherever the focus is. */
    public Browser keys(String keys) {
        new Actions(driver).sendKeys(keys).perform();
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
        return JsonMapper.shared().valueToTree(driver.executeScript(source, arguments));
    }

    /** Sets the operating system's preference: light or dark. */
    public void prefer(String scheme) {
        Map<String, Object> media =
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme)));
        devTools.executeCdpCommand("Emulation.setEmulatedMedia", media);
    }

    /** Uncaught exceptions and breaches of the content security policy since the last call. */
    public List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains(" - Failed to load resource: "))
                .toList();
    }

    /** Tries until it works, because the page may not have drawn the element yet, or may just have replaced it. */
    private Browser act(By element, Consumer<WebElement> action) {
        AtomicReference<String> problem = new AtomicReference<>();
        Scratch.await(() -> element + ": " + problem.get() + texts("body") + errors(), () -> {
            try {
                action.accept(driver.findElement(element));
                return true;
            } catch (WebDriverException e) {
                problem.set(e.getRawMessage());
                return false;
            }
        });
        return this;
    }

    @Override
    public void close() {
        try (chromedriver) {
            driver.quit();
        }
    }
}

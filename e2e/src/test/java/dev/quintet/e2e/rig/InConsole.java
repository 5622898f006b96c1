package dev.quintet.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** A browser that is signed in to the shared lab. No test may leave a script error or a breach of the page's policy. */
public abstract class InConsole {
    protected static Service lab;
    protected static Browser browser;

    @BeforeAll
    static void signIn() {
        lab = Service.sharedLab();
        browser = new Browser();
        browser.open(lab.api())
                .type("[name=token]", lab.token() + Browser.ENTER)
                .awaitText("nav", "Status");
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void nothingBroke() {
        assertThat(browser.errors()).isEmpty();
    }

    protected static Browser open(String page) {
        return browser.open(lab.api() + "/#/" + page);
    }
}

package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The machine's own Chromium, headless. Every look at the page waits for it. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final String MISSING =
            "the dashboard's tests need chromium and chromedriver on the PATH (Debian: apt install chromium chromium-driver).";

    private final ChromeDriver driver;

    /** Skips the test where there is no browser, unless {@code -Dbrowser.required=true}. */
    Browser() {
        Optional<File> browser = find("chromium").or(() -> find("google-chrome"));
        Optional<File> chromedriver = find("chromedriver");
        if (browser.isEmpty() || chromedriver.isEmpty()) {
            assertThat(Boolean.getBoolean("browser.required")).as(MISSING).isFalse();
            System.err.println("Skipped: " + MISSING);
        }
        assumeTrue(browser.isPresent() && chromedriver.isPresent(), MISSING);
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.orElseThrow())
                .addArguments(
                        "--headless",
                        "--no-sandbox",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--window-size=1280,1600");
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.orElseThrow())
                        .build(),
                options);
    }

    /** Saves the page's downloads in this folder. */
    void downloadTo(Path folder) {
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
    }

    /** Whether the page scrolls sideways, or any of these elements reaches past its right edge. */
    boolean overflows(String selector) {
        String script = "const page = document.documentElement; return page.scrollWidth > page.clientWidth"
                + " || [...document.querySelectorAll(arguments[0])].some(e => e.getBoundingClientRect().right > page.clientWidth)";
        return Boolean.TRUE.equals(driver.executeScript(script, selector));
    }

    void open(int port, String route) {
        driver.get("http://127.0.0.1:" + port + "/" + route);
    }

    /** The element, once it is there and meets the condition. */
    WebElement when(String selector, Predicate<WebElement> condition) {
        return await(selector)
                .atMost(PATIENCE)
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(() -> driver.findElement(By.cssSelector(selector)), condition);
    }

    WebElement element(String selector) {
        return when(selector, element -> true);
    }

    void click(String selector) {
        when(selector, element -> {
            element.click();
            return true;
        });
    }

    void awaitText(String selector, String text) {
        when(selector, element -> element.getText().contains(text));
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    /** The console's errors since the last call. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.SEVERE.intValue())
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static Optional<File> find(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
    }
}

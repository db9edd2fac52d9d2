package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.WebElement;

@ExtendWith(SharedService.class)
class ReadOnlyDashboardIT {
    private static final String TOKEN = "synthetic-reader-0123";

    @Test
    void aReaderIsToldSoAndIsOfferedNoControlThatWouldFail(Deployment shared) throws Exception {
        try (Browser browser = new Browser();
                Deployment service = new Deployment()
                        .isolated("watched")
                        .with("KAFKA_BOOTSTRAP_SERVERS", shared.settings().bootstrapServers())
                        .with("HEDGEROW_HTTP_READ_ONLY_TOKEN", TOKEN)) {
            service.serve();
            service.sendAll(Map.of("watched", Paper.request("watched")));
            int port = service.settings().httpPort();
            browser.open(port, "#/jobs/watched");
            browser.when("#sign-in-token", WebElement::isDisplayed).sendKeys(TOKEN);
            browser.click("#sign-in button[type=submit]");

            browser.awaitText("#account", "Read-only");
            browser.awaitText("#answer .strong", "at least 10.7");
            assertThat(browser.element("#download-json").isDisplayed()).isTrue();
            assertThat(List.of("a[href='#/new']", "#ladder", "#rerun"))
                    .noneMatch(control -> browser.element(control).isDisplayed());

            browser.open(port, "#/new");
            assertThat(browser.element("#solve").isDisplayed()).isFalse();
        }
    }
}

package example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithProperty;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import java.util.List;
import org.junit.jupiter.api.Test;

@ConditionTest(ShopApplication.class)
class ShopAuditTests {
    /** {@link RealStartTests} holds each of them to a real application. */
    static final List<String> FAULTS = List.of(
            "switch example.shop.Checkout with the profile staging",
            "switch example.shop.Checkout with shop.points=false",
            "switch example.shop.Checkout with shop.express=true",
            "switch example.shop.History with shop.history=true, with the profile dev",
            "switch example.shop.Samples with the profile demo",
            "switch example.shop.Invoices with the profile prod");

    @Test
    @WithProperty("spring.datasource.url=jdbc:h2:mem:shop")
    void allSixFaultsAreFound(ConditionAudit audit) {
        assertThat(audit.failOnInconclusive().findings()).map(Finding::id).containsExactlyInAnyOrderElementsOf(FAULTS);
    }
}

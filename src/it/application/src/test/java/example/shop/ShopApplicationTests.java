package example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

/** The ordinary test that the benchmark compares the audit with. */
@SpringBootTest
class ShopApplicationTests {
    @Test
    void theShopStartsEmpty(@Autowired Checkout checkout) {
        assertThat(checkout.count()).isZero();
    }
}

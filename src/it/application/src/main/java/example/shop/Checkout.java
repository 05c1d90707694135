package example.shop;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Checkout {
    private final Purchases purchases;

    Checkout(Purchases purchases, Payment payment, Shipping shipping, Points points) {
        this.purchases = purchases;
    }

    @GetMapping("/purchases")
    long count() {
        return purchases.count();
    }
}

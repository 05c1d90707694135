package example.shop;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.stereotype.Component;

/** Fault 3: with the flag there are two. */
interface Shipping {
    @Component
    class Standard implements Shipping {}

    @Component
    @ConditionalOnProperty("shop.express")
    class Express implements Shipping {}
}

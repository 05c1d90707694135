package example.shop;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.stereotype.Component;

/** Fault 2: the checkout needs it, whatever the flag says. */
@Component
@ConditionalOnProperty("shop.points")
class Points {}

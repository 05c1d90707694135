package example.shop;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.stereotype.Component;

/** Fault 4: with the flag, the profile dev lacks the archive. */
@Component
@ConditionalOnProperty("shop.history")
class History {
    History(Archive archive) {}
}

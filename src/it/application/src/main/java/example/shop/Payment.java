package example.shop;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

/** Fault 1: the profile staging has none. */
interface Payment {
    @Component
    @Profile("!staging & !prod")
    class Fake implements Payment {}

    @Component
    @Profile("prod")
    class Card implements Payment {
        Card(@Value("${shop.card.api-key}") String apiKey) {}
    }
}
